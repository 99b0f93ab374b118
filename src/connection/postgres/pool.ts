import {
  asPool,
  DatabaseError,
  type Pool,
  type QueryConfig,
  type QueryResult,
} from '../../store/server/driver.ts';
import type { PostgresServer } from './server.ts';
import type { Session } from './session.ts';

const READ_ONLY_TRANSACTION = '25006';
const SWEEP_MS = 1000;
/** How often a connection in use asks whether its server is still the primary. */
const RECHECK_MS = 5000;

interface Waiter {
  resolve(session: Session | Promise<Session>): void;
  timer?: NodeJS.Timeout;
}

/**
 * What Prisma and BullMQ use of node-postgres's pool, which ties each connection to one host and one
 * transport before it connects, so it could not follow a failover.
 */
class SessionPool {
  readonly #server: PostgresServer;
  readonly #schema: string;
  readonly #size: number;
  readonly #idle: { session: Session; since: number }[] = [];
  readonly #waiting: Waiter[] = [];
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_MS).unref();
  /** Connections that are lent, or being opened. */
  #busy = 0;
  #ended: (() => void) | undefined;

  constructor(server: PostgresServer, schema: string, size: number, first?: Session) {
    this.#server = server;
    this.#schema = schema;
    this.#size = size;
    if (first) this.#idle.push({ session: first, since: performance.now() });
  }

  connect = async (): Promise<Session> => {
    const session = await this.#take();
    return Object.assign(session, { release: (fault?: unknown) => this.#give(session, fault) });
  };

  query = async (query: string | QueryConfig, values?: unknown[]): Promise<QueryResult> => {
    const session = await this.#take();
    try {
      const result = await session.query(query, values);
      this.#give(session);
      return result;
    } catch (error) {
      if (error instanceof DatabaseError && error.code === READ_ONLY_TRANSACTION)
        this.#server.leave(error);
      this.#give(session, error);
      throw error;
    }
  };

  /** Lets the work in hand finish. */
  end = async (): Promise<void> => {
    clearInterval(this.#sweeper);
    await new Promise<void>((resolve) => {
      this.#ended = resolve;
      if (this.#busy === 0) resolve();
    });
    await Promise.all(this.#idle.splice(0).map(({ session }) => session.end()));
  };

  #take(): Session | Promise<Session> {
    if (this.#ended) throw new Error('Cannot use a pool after calling end on the pool');
    if (this.#busy < this.#size) return this.#lend();
    const { timeout } = this.#server.address.pool;
    return new Promise((resolve, reject) => {
      const waiter: Waiter = { resolve };
      this.#waiting.push(waiter);
      if (timeout === 0) return;
      waiter.timer = setTimeout(() => {
        this.#waiting.splice(this.#waiting.indexOf(waiter), 1);
        reject(new Error(`no connection to Postgres came free in ${timeout / 1000} s`));
      }, timeout);
    });
  }

  #lend(): Session | Promise<Session> {
    this.#busy++;
    for (let idle = this.#idle.pop(); idle; idle = this.#idle.pop()) {
      if (!idle.session.broken) return idle.session;
      void idle.session.end();
    }
    return this.#server.open(this.#schema).catch((error: unknown) => {
      this.#next();
      throw error;
    });
  }

  #give(session: Session, fault?: unknown): void {
    const { lifetime } = this.#server.address.pool;
    const now = performance.now();
    const clean = !fault && session.readyForQuery && session.getTransactionStatus() === 'I';
    if (clean && now - session.checkedAt > RECHECK_MS) {
      session.checkedAt = now;
      void this.#server.recheck(session).then(
        () => this.#give(session),
        (error: unknown) => this.#give(session, error),
      );
      return;
    }
    if (clean && !(lifetime > 0 && now - session.openedAt > lifetime))
      this.#idle.push({ session, since: now });
    // BullMQ takes every listener off a connection before it gives it back.
    else void session.on('error', () => undefined).end();
    this.#next();
  }

  #next(): void {
    this.#busy--;
    const waiter = this.#waiting.shift();
    clearTimeout(waiter?.timer);
    waiter?.resolve(this.#lend());
    if (this.#busy === 0) this.#ended?.();
  }

  #sweep(): void {
    const { idleLifetime } = this.#server.address.pool;
    const cutoff = idleLifetime > 0 ? performance.now() - idleLifetime : -Infinity;
    while (this.#idle[0]?.since < cutoff) void this.#idle.shift()?.session.end();
  }
}

/** `first` is a connection that is already open, and uses the schema. */
export function openPool(
  server: PostgresServer,
  { schema, size, first }: { schema: string; size: number; first?: Session },
): Pool {
  return asPool(new SessionPool(server, schema, size, first));
}
