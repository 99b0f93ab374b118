import type { ChildProcessByStdio } from 'node:child_process';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { Home } from '../src/connection/embedded/home.ts';
import { joinEmbedded } from '../src/connection/embedded/join.ts';
import { CLI, gannet } from './gannet-command.ts';
import { LocalRedis } from './local-redis.ts';

export type BackendName = 'postgres' | 'redis';

export const example = (name: string): string =>
  fileURLToPath(new URL(`../examples/instances/${name}.vrp`, import.meta.url));

/** A Postgres, perhaps a Redis, and worker processes, all of its own and on loopback. */
export class Cluster {
  readonly redis: LocalRedis | undefined;
  readonly env: { DATABASE_URL: string; REDIS_URL: string; LOG_LEVEL: string };
  /** What the workers have written to stderr. */
  log = '';
  readonly #folder: string;
  readonly #postgres: { readonly url: string };
  readonly #pools = new Map<string, pg.Pool>();
  readonly #workers = new Set<ChildProcess>();

  private constructor(folder: string, postgres: { readonly url: string }, redis?: LocalRedis) {
    this.#folder = folder;
    this.#postgres = postgres;
    this.redis = redis;
    this.env = { DATABASE_URL: postgres.url, REDIS_URL: redis?.url ?? '', LOG_LEVEL: 'warn' };
  }

  static async with<Result>(
    backend: BackendName,
    work: (cluster: Cluster) => Promise<Result>,
  ): Promise<Result> {
    const folder = mkdtempSync(join(tmpdir(), 'gannet-cluster-'));
    const postgres = await joinEmbedded(folder);
    const redis =
      backend === 'redis' ? await LocalRedis.start(folder, ['--appendonly', 'yes']) : undefined;
    try {
      return await new Cluster(folder, postgres, redis).#during(work);
    } finally {
      await Promise.all([redis?.kill(), postgres.leave()]);
      rmSync(folder, { recursive: true });
    }
  }

  /** On a Postgres that the caller runs. Its `url` is read anew for each query, as it may fail over. */
  static async on<Result>(
    postgres: { readonly url: string },
    work: (cluster: Cluster) => Promise<Result>,
  ): Promise<Result> {
    const folder = mkdtempSync(join(tmpdir(), 'gannet-cluster-'));
    return new Cluster(folder, postgres)
      .#during(work)
      .finally(() => rmSync(folder, { recursive: true }));
  }

  async #during<Result>(work: (cluster: Cluster) => Promise<Result>): Promise<Result> {
    try {
      return await work(this);
    } finally {
      await Promise.all([...this.#workers].map((worker) => this.kill(worker)));
      await Promise.all([...this.#pools.values()].map((pool) => pool.end()));
    }
  }

  gannet<Json>(...words: (string | number)[]): ReturnType<typeof gannet<Json>> {
    return gannet<Json>(words, this.env);
  }

  worker(...flags: (string | number)[]): ChildProcess {
    return this.#start('worker', ...flags);
  }

  async serve(): Promise<{ url: string; server: ChildProcess }> {
    const server = this.#start('serve', '--port', 0);
    return { url: String((await once(server.stdout, 'data'))[0]).trim(), server };
  }

  #start(...words: (string | number)[]): ChildProcessByStdio<null, Readable, Readable> {
    const worker = spawn(process.execPath, [CLI, ...words.map(String)], {
      env: { ...process.env, ...this.env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    worker.stderr.on('data', (text) => {
      this.log += text;
    });
    this.#workers.add(worker);
    return worker.on('exit', () => this.#workers.delete(worker));
  }

  async kill(worker: ChildProcess): Promise<void> {
    if (worker.kill('SIGKILL')) await once(worker, 'exit');
  }

  /** Postgres quits without saving; its keeper starts it again, and it recovers from its log. */
  async crashPostgres(): Promise<void> {
    const { pid } = JSON.parse(readFileSync(join(new Home(this.#folder).folder, 'server'), 'utf8'));
    process.kill(pid, 'SIGQUIT');
    await sleep(100);
    await this.until('true');
  }

  async sql<Row extends pg.QueryResultRow>(text: string): Promise<Row[]> {
    const url = this.#postgres.url;
    // Logging in costs far more than most of these questions.
    const pool = this.#pools.get(url) ?? new pg.Pool({ connectionString: url, max: 2 });
    if (!this.#pools.has(url))
      this.#pools.set(
        url,
        pool.on('error', () => undefined),
      );
    return (await pool.query<Row>(text)).rows;
  }

  /** Waits for an SQL condition, through any outage. */
  async until(condition: string, pause = 200): Promise<void> {
    const deadline = Date.now() + 600_000;
    while ((await this.sql(`SELECT WHERE ${condition}`).catch(() => [])).length === 0) {
      if (Date.now() > deadline) throw new Error(`never came true: ${condition}\n${this.log}`);
      await sleep(pause);
    }
  }
}

export const ALL_ENDED =
  "NOT EXISTS (SELECT FROM trials WHERE status IN ('waiting', 'queued', 'running'))";
