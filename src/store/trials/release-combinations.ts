import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { type Dispatch, dispatchesOf } from './dispatches.ts';

/**
 * Queues the combining of this experiment, or of any, whose trials have all ended; or the join of a
 * team's round. In SQL, for `dispatchesOf`.
 */
export function releaseCombinations(db: Database, experimentId?: number): Promise<Dispatch[]> {
  const only = experimentId ? Prisma.sql`AND experiment_id = ${experimentId}` : Prisma.empty;
  return dispatchesOf(
    db,
    Prisma.sql`
      UPDATE trials t SET status = 'queued', dispatch = dispatch + 1
      WHERE status = 'waiting' ${only} AND NOT EXISTS (
        SELECT FROM trials WHERE experiment_id = t.experiment_id AND status IN ('queued', 'running'))
      RETURNING *`,
  );
}
