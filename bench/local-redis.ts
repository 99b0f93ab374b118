import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { infoFields } from '../src/connection/queue/redis-client.ts';

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Waits for something that servers bring about, through any error on the way. */
export async function settle<Found>(
  what: string,
  look: () => Promise<Found | false | undefined>,
): Promise<Found> {
  for (const deadline = Date.now() + 90_000; Date.now() < deadline; await sleep(40)) {
    const found = await look().catch(() => undefined);
    if (found) return found;
  }
  throw new Error(`waited in vain for ${what}`);
}

/** A replica's first copy starts at once. */
export const QUICK_SYNC = ['--repl-diskless-sync-delay', '0'];

/** A real redis-server on loopback, for tests and benchmarks. */
export class LocalRedis {
  readonly port: number;
  readonly url: string;
  readonly #arguments: string[];
  readonly #password: string | undefined;
  #server: ChildProcess | undefined;

  private constructor(port: number, words: string[]) {
    this.port = port;
    this.url = `redis://127.0.0.1:${port}`;
    this.#arguments = [...words, '--bind', '127.0.0.1', '--port', `${port}`];
    const at = words.indexOf('--requirepass');
    this.#password = at < 0 ? undefined : words[at + 1];
  }

  static async start(folder: string, options: string[] = []): Promise<LocalRedis> {
    const own = mkdtempSync(join(folder, 'redis-'));
    const redis = new LocalRedis(await freePort(), ['--dir', own, '--save', '', ...options]);
    await redis.launch();
    return redis;
  }

  /** A sentinel must have a file, as it keeps what it learns there. */
  static async sentinel(folder: string, lines: string[], options: string[]): Promise<LocalRedis> {
    const file = join(mkdtempSync(join(folder, 'sentinel-')), 'sentinel.conf');
    writeFileSync(file, lines.map((line) => `sentinel ${line}\n`).join(''));
    const sentinel = new LocalRedis(await freePort(), [file, '--sentinel', ...options]);
    await sentinel.launch();
    return sentinel;
  }

  launch(...more: string[]): Promise<void> {
    const server = spawn('redis-server', [...this.#arguments, ...more]);
    this.#server = server;
    let log = '';
    return new Promise((resolve, reject) => {
      server.on('error', reject).on('exit', () => reject(new Error(`Redis ended: ${log}`)));
      server.stdout.on('data', (text) => {
        log = `${log.slice(-2000)}${text}`;
        if (/Ready to accept|\+monitor/.test(log)) resolve();
      });
    });
  }

  async kill(): Promise<void> {
    if (this.#server?.kill('SIGKILL')) await once(this.#server, 'exit');
  }

  /** It keeps its connections, and answers none. */
  freeze(): void {
    this.#server?.kill('SIGSTOP');
  }

  thaw(): void {
    this.#server?.kill('SIGCONT');
  }

  async command(name: string, ...args: (string | number)[]): Promise<unknown> {
    const client = new Redis(this.url, {
      password: this.#password,
      protocol: 2,
      retryStrategy: null,
      enableReadyCheck: false,
      disconnectTimeout: 0,
    }).on('error', () => undefined);
    try {
      return await client.call(name, ...args);
    } finally {
      client.disconnect();
    }
  }

  async info(): Promise<ReturnType<typeof infoFields>> {
    return infoFields(String(await this.command('INFO')));
  }

  /** Waits until it is a replica that has its master's data. */
  async inStep(): Promise<void> {
    await settle('a replica', async () => (await this.info()).master_link_status === 'up');
  }
}
