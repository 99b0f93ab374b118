import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chownSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import pg from 'pg';
import { unprivilegedAccount } from '../src/connection/embedded/account.ts';
import { installedPostgres } from '../src/connection/embedded/installed-postgres.ts';
import { freePort } from './local-redis.ts';

const PASSWORD = 'local-secret';
const PATIENCE_MS = 120_000;
/** Neither program runs as root. */
const account = unprivilegedAccount();
const PROGRAMS = installedPostgres(account);

export const PGBOUNCER = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'pgbouncer'))
  .find((path) => existsSync(path));

const urlOf = (...ports: number[]): string =>
  `postgresql://gannet:${PASSWORD}@${ports.map((port) => `127.0.0.1:${port}`).join()}/postgres`;

function postgresProgram(name: string): string {
  if (!PROGRAMS) throw new Error('put the programs of Postgres 18 on PATH');
  return join(PROGRAMS, name);
}

/** A server's process, in a folder of its own. */
abstract class LocalServer {
  readonly folder = mkdtempSync(join(tmpdir(), 'gannet-server-'));
  readonly port: number;
  readonly url: string;
  #process: ChildProcess | undefined;

  protected constructor(port: number) {
    this.port = port;
    this.url = urlOf(port);
    if (account) chownSync(this.folder, account.uid, account.gid);
  }

  /** Writes a file that only the server can read, and gives its path. */
  file(name: string, content: string | Buffer): string {
    const path = join(this.folder, name);
    writeFileSync(path, content, { mode: 0o600 });
    if (account) chownSync(path, account.uid, account.gid);
    return path;
  }

  protected async run(program: string, words: string[], ready: RegExp): Promise<void> {
    const server = spawn(program, words, { ...account, cwd: this.folder });
    this.#process = server;
    let log = '';
    await new Promise<void>((resolve, reject) => {
      const read = (text: Buffer): void => {
        log += text;
        if (!ready.test(log)) return;
        server.stderr.off('data', read).resume();
        resolve();
      };
      server.on('error', reject).on('exit', () => reject(new Error(`${program} ended: ${log}`)));
      server.stderr.on('data', read);
    });
  }

  protected async signal(signal: NodeJS.Signals): Promise<void> {
    if (this.#process?.kill(signal)) await once(this.#process, 'exit');
  }

  protected reload(): void {
    this.#process?.kill('SIGHUP');
  }

  abstract launch(): Promise<void>;
  abstract kill(): Promise<void>;

  async restart(): Promise<void> {
    await this.kill();
    await this.launch();
  }

  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** A real Postgres on loopback, with a Unix socket in its folder. Its URL is a superuser's. */
export class LocalPostgres extends LocalServer {
  readonly data = join(this.folder, 'data');

  /** Not yet launched, so that its settings can be added to. */
  static async create(): Promise<LocalPostgres> {
    const server = await LocalPostgres.empty();
    const password = server.file('password', PASSWORD);
    await server.#tool('initdb', [
      '-U',
      'gannet',
      '-A',
      'scram-sha-256',
      '--pwfile',
      password,
      '--no-sync',
      '--locale=C',
      '-E',
      'UTF8',
      '--wal-segsize=1',
    ]);
    // Processes are killed here, but the machine never is, so nothing need reach the disk.
    server.configure(
      "listen_addresses = '127.0.0.1'",
      'fsync = off',
      'jit = off',
      'max_connections = 200',
      "wal_keep_size = '64MB'",
    );
    return server;
  }

  static async empty(): Promise<LocalPostgres> {
    return new LocalPostgres(await freePort());
  }

  configure(...lines: string[]): void {
    appendFileSync(join(this.data, 'postgresql.conf'), `${lines.join('\n')}\n`);
  }

  launch(): Promise<void> {
    const words = ['-D', this.data, '-p', `${this.port}`, '-k', this.folder];
    return this.run(postgresProgram('postgres'), words, /ready to accept/);
  }

  /** As in a crash: nothing is saved, and no client is told goodbye. */
  kill(): Promise<void> {
    return this.signal('SIGQUIT');
  }

  /** Throws its own data away, and comes back as a standby of the other. */
  async follow(primary: LocalPostgres): Promise<void> {
    await this.kill();
    rmSync(this.data, { recursive: true, force: true });
    await this.#tool('pg_basebackup', [
      '-d',
      primary.url,
      '-R',
      '-c',
      'fast',
      '--no-sync',
      '--no-manifest',
    ]);
    await this.launch();
  }

  async sql<Row extends pg.QueryResultRow>(text: string): Promise<Row[]> {
    const client = new pg.Client(this.url).on('error', () => undefined);
    await client.connect();
    return client
      .query<Row>(text)
      .then(({ rows }) => rows)
      .finally(() => client.end());
  }

  async until(condition: string): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    while ((await this.sql(`SELECT WHERE ${condition}`)).length === 0) {
      if (Date.now() > deadline) throw new Error(`never came true: ${condition}`);
      await sleep(50);
    }
  }

  async #tool(name: string, words: string[]): Promise<void> {
    const options = { ...account, cwd: this.folder };
    await promisify(execFile)(postgresProgram(name), ['-D', this.data, ...words], options);
  }
}

/** A primary and a synchronous standby, so that a failover loses nothing that was committed. */
export class ReplicatedPostgres {
  /** With both hosts. node-postgres cannot read it, so give that `primary.url`. */
  readonly url: string;
  primary: LocalPostgres;
  standby: LocalPostgres;

  private constructor(primary: LocalPostgres, standby: LocalPostgres) {
    this.primary = primary;
    this.standby = standby;
    this.url = urlOf(primary.port, standby.port);
  }

  static async start(): Promise<ReplicatedPostgres> {
    const primary = await LocalPostgres.create();
    primary.configure("synchronous_standby_names = '*'");
    await primary.launch();
    const pair = new ReplicatedPostgres(primary, await LocalPostgres.empty());
    await pair.restoreStandby();
    return pair;
  }

  /** Kills the primary and promotes the standby. Settles when writes are committed again. */
  async failOver(): Promise<void> {
    await this.primary.kill();
    await this.promote();
    await this.restoreStandby();
  }

  /** The first half of a failover. Commits wait until `restoreStandby` has been called. */
  async promote(): Promise<void> {
    await this.standby.sql('SELECT pg_promote()');
    [this.primary, this.standby] = [this.standby, this.primary];
  }

  async restoreStandby(): Promise<void> {
    await this.standby.follow(this.primary);
    await this.primary.until("EXISTS (SELECT FROM pg_stat_replication WHERE sync_state = 'sync')");
  }

  async stop(): Promise<void> {
    await Promise.all([this.primary.stop(), this.standby.stop()]);
  }
}

/** A real PgBouncer in transaction mode, for every database and user of one server on loopback. */
export class LocalPgBouncer extends LocalServer {
  #settings: string[] = [];

  /** `upstream` is the URL of a superuser, through whom PgBouncer looks up the other users. */
  static async start(upstream: string, settings: string[] = []): Promise<LocalPgBouncer> {
    const bouncer = new LocalPgBouncer(await freePort(), upstream);
    bouncer.#settings = settings;
    bouncer.pointAt(upstream);
    await bouncer.launch();
    return bouncer;
  }

  override readonly url: string;

  private constructor(port: number, upstream: string) {
    super(port);
    this.url = Object.assign(new URL(upstream), { port }).href;
  }

  /** As an operator does after a failover. */
  pointAt(upstream: string): void {
    const { port, username, password } = new URL(upstream);
    const users = this.file('users', `"${username}" "${decodeURIComponent(password)}"\n`);
    const lines = [
      ...['[databases]', `* = host=127.0.0.1 port=${port} auth_user=${username}`, '[pgbouncer]'],
      ...['listen_addr = 127.0.0.1', `listen_port = ${this.port}`, 'unix_socket_dir ='],
      ...['pool_mode = transaction', 'auth_type = scram-sha-256', `auth_file = ${users}`],
      ...['max_client_conn = 500', 'log_connections = 0', 'log_disconnections = 0'],
      // By default it leaves a server alone for 15 s after a failed login.
      'server_login_retry = 1',
      ...this.#settings,
    ];
    this.file('pgbouncer.ini', `${lines.join('\n')}\n`);
    this.reload();
  }

  launch(): Promise<void> {
    if (!PGBOUNCER) throw new Error('install pgbouncer');
    return this.run(PGBOUNCER, ['pgbouncer.ini'], /process up/);
  }

  kill(): Promise<void> {
    return this.signal('SIGKILL');
  }
}
