import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from './database.ts';
import { answers } from './server/read-server.ts';

/** Short, as it delays the return to work after a failover. */
const LONGEST_PAUSE_MS = 2000;
/** Failing this often while the server answers other queries, the operation itself is at fault. */
const MOST_REFUSALS = 5;

/** Repeats an operation, which must be safe to repeat, for as long as Postgres is out of reach. */
export async function withRetry<T>(
  db: Database,
  operation: () => Promise<T>,
  { signal, onRetry }: { signal?: AbortSignal; onRetry?: (error: unknown) => void } = {},
): Promise<T> {
  for (let pause = 50, refusals = 0; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await operation();
    } catch (error) {
      signal?.throwIfAborted();
      if ((await answers(db)) && ++refusals >= MOST_REFUSALS) throw error;
      onRetry?.(error);
      // Jitter, or every worker would return at the same instant.
      await sleep(pause * (0.5 + Math.random() / 2), undefined, { signal });
    }
  }
}
