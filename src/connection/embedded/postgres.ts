import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Home } from './home.ts';
import { Launcher } from './launcher.ts';
import { fateOf, identify } from './process-identity.ts';

const START_ATTEMPTS = 10;
/** Long enough for a last checkpoint on a slow disk. */
const ORPHAN_STOP_MS = 90_000;

/** The embedded server's life. Only the elected keeper makes one. */
export class Postgres {
  readonly #home: Home;
  readonly #launcher: Launcher;
  readonly #data: string;
  #server: ChildProcess | undefined;
  #exited: Promise<unknown> = Promise.resolve();

  constructor(home: Home) {
    this.#home = home;
    this.#launcher = new Launcher(home);
    this.#data = join(home.cluster, 'data');
  }

  /** Settles when the server that `start` last started has ended, for any reason. */
  get exited(): Promise<unknown> {
    return this.#exited;
  }

  /** Returns the port: the same as last time if it is free, so that clients can reconnect. */
  async start(): Promise<number> {
    await this.#stopOrphan();
    if (!existsSync(this.#data)) await this.#initialise();
    for (let attempt = 1; attempt <= START_ATTEMPTS; attempt++) {
      const port = await freePort(Number(this.#home.read('port') ?? 0));
      this.#home.write('port', String(port));
      if (await this.#tryStart(port)) return port;
      // A killed server's backends hold its shared memory for a moment longer.
      await sleep(50 * attempt);
    }
    throw this.#failure('start');
  }

  async stop(): Promise<void> {
    // A child's id cannot be reused until its end has been seen.
    const server = this.#server;
    if (server?.pid && server.exitCode === null && server.signalCode === null)
      await this.#interrupt(server.pid);
    await this.#exited;
    this.#launcher.cleanUp();
  }

  /** Works in a draft folder, so that a kill half way leaves no broken database. */
  async #initialise(): Promise<void> {
    const draft = `draft-${process.pid}`;
    const initdb = this.#launcher.start('initdb', [
      `--pgdata=${join(this.#launcher.cluster, draft)}`,
      `--pwfile=${this.#launcher.handOver('password', this.#home.password())}`,
      '--username=gannet',
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
    ]);
    const [code] = await once(initdb, 'exit');
    rmSync(join(this.#home.cluster, 'password'));
    if (code !== 0) throw this.#failure('initialise');
    renameSync(join(this.#home.cluster, draft), this.#data);
  }

  async #tryStart(port: number): Promise<boolean> {
    const server = this.#launcher.start('postgres', [
      ...['-D', join(this.#launcher.cluster, 'data'), '-p', String(port)],
      ...['-c', 'listen_addresses=127.0.0.1', '-c', 'unix_socket_directories='],
      ...['-c', 'max_connections=200', '-c', 'jit=off'],
    ]);
    await once(server, 'spawn');
    this.#server = server;
    this.#exited = once(server, 'exit');
    this.#home.write('server', JSON.stringify(identify(server.pid ?? 0)));
    while (server.exitCode === null && server.signalCode === null) {
      const lines = this.#pidFile();
      if (Number(lines[0]) === server.pid && lines[7]?.trim() === 'ready') return true;
      await sleep(10);
    }
    return false;
  }

  /** A killed keeper leaves its server running, with nobody to watch or stop it. */
  async #stopOrphan(): Promise<void> {
    const orphan = this.#home.process('server');
    if (!orphan) return;
    const fate = fateOf(orphan);
    // It may be a stranger, or our server. Postgres's own lock then decides whether another may start.
    if (fate === 'unknown') return;
    if (fate === 'running') await this.#interrupt(orphan.pid);
    const deadline = Date.now() + ORPHAN_STOP_MS;
    while (fate === 'running' && fateOf(orphan) !== 'ended') {
      if (Date.now() > deadline)
        throw new Error(`its earlier server, process ${orphan.pid}, does not stop`);
      await sleep(20);
    }
    // Postgres would take an unreaped or reused id for a living server, but ignores its parent's.
    // Deleting the file instead would skip its check for backends that are still alive.
    if (Number(this.#pidFile()[0]) === orphan.pid) {
      const rest = this.#pidFile().slice(1);
      writeFileSync(join(this.#data, 'postmaster.pid'), [process.pid, ...rest].join('\n'));
    }
  }

  /** Asks for a fast shutdown. Windows has no such signal, and Node would kill the process outright. */
  async #interrupt(pid: number): Promise<void> {
    if (process.platform !== 'win32') return void process.kill(pid, 'SIGINT');
    await once(this.#launcher.start('pg_ctl', ['kill', 'INT', String(pid)]), 'exit');
  }

  #pidFile(): string[] {
    try {
      return readFileSync(join(this.#data, 'postmaster.pid'), 'utf8').split('\n');
    } catch {
      return [];
    }
  }

  #failure(step: string): Error {
    const lines = readFileSync(this.#home.log, 'utf8').trim().split('\n');
    const cause = lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1);
    return new Error(`it did not ${step} (${cause}); see ${this.#home.log}`);
  }
}

async function freePort(preferred: number): Promise<number> {
  const probe = createServer().listen(preferred, '127.0.0.1');
  try {
    await once(probe, 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort(0);
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
