import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';

export interface Patience {
  /** How long to wait for a server that is down or still starting. Without it, not at all. */
  waitSeconds?: number;
  /** Ends the wait, which then throws the signal's reason. */
  signal?: AbortSignal;
}

const PAUSE_MS = 500;
const REMINDER_MS = 30_000;

const PASSING_CODES = new Set([
  // The network's
  ...['ECONNREFUSED', 'ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'EHOSTUNREACH', 'ENETUNREACH'],
  ...['EADDRNOTAVAIL', 'ENOTFOUND', 'EAI_AGAIN', 'UNREACHABLE'],
  // Postgres is stopping, has crashed, is starting, is full, or has lost the connection.
  ...['57P01', '57P02', '57P03', '53300', '08001', '08006'],
]);
/** The drivers, PgBouncer and Redis have no code of their own for these. */
const PASSING_WORDS =
  /no answer|Connection (terminated|is closed)|has taken over|cannot connect to server|login has been failing|server conn crashed|no more connections|(query_wait|client_login)_timeout|database system is|\b(LOADING|MASTERDOWN|CLUSTERDOWN|TRYAGAIN|READONLY)\b|sentinels are unreachable|refresh slots cache|startup nodes/;
/** Redis Sentinel and Cluster report a wrong password inside one of those. */
const REFUSED_LOGIN = /WRONGPASS|NOAUTH|NOPERM/;

/** Whether waiting may cure it, as it would not a wrong password. */
export function isPassing(error: unknown): boolean {
  if (!(error instanceof Error) || REFUSED_LOGIN.test(error.message)) return false;
  if (error instanceof AggregateError) return error.errors.some(isPassing);
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  // A Unix socket appears when its server starts.
  if (code === 'ENOENT') return syscall === 'connect';
  return PASSING_CODES.has(code) || PASSING_WORDS.test(error.message) || isPassing(error.cause);
}

export async function waitForServer<T>(
  name: string,
  open: () => Promise<T>,
  { waitSeconds = 0, signal, log }: Patience & { log: Logger },
): Promise<T> {
  const deadline = performance.now() + 1000 * waitSeconds;
  for (let saidAt = -Infinity; ; ) {
    signal?.throwIfAborted();
    try {
      return await open();
    } catch (error) {
      if (!isPassing(error) || performance.now() >= deadline) throw error;
      if (performance.now() - saidAt > REMINDER_MS) {
        saidAt = performance.now();
        log.warn({ error, waitSeconds }, `waiting for ${name}`);
      }
      await sleep(PAUSE_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}
