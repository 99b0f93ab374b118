import type { Routes } from '../problem/problem.ts';
import type { Database } from './database.ts';

export interface Best {
  instance: string;
  instanceHash: string;
  cost: number;
  routes: Routes;
}

/** The best feasible solution, a run's or a combination's, of one experiment or one instance. */
export async function readBest(
  db: Database,
  of: { experimentId: number } | { instanceHash: string },
): Promise<Best | undefined> {
  const [id, hash] = 'experimentId' in of ? [of.experimentId, null] : [null, of.instanceHash];
  // Objectives compare within an experiment; across them, only costs do.
  const [best] = await db.$queryRaw<Best[]>`
    SELECT e.instance_name AS instance, e.instance_hash AS "instanceHash",
      coalesce(c.cost, r.cost) AS cost, coalesce(c.routes, r.routes) AS routes
    FROM experiments e
    JOIN summaries s ON s.experiment_id = e.id
    JOIN runs r ON r.id = s.best_run_id
    LEFT JOIN combinations c ON c.experiment_id = e.id AND c.objective < r.objective
    WHERE e.id = ${id}::int OR e.instance_hash = ${hash}::text
    ORDER BY cost LIMIT 1`;
  return best;
}
