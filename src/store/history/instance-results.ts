// In SQL, as these read the history views, which have no Prisma models.
import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { isoTime } from '../iso-time.ts';
import { prisma } from '../prisma.ts';
import type { BestRun, Starvation } from '../run.ts';
import { STARVED_MARK } from '../runs/read-starvation.ts';
import { nameLike } from './criteria.ts';

const { sql } = Prisma;

/** One configuration's results in one campaign. */
export interface InstanceResult extends Starvation {
  instance: string;
  campaign: number;
  name: string | null;
  configuration: string;
  runs: number;
  best: number | null;
  mean: number | null;
  bks: number | null;
  gap: number | null;
  bestRun: number | null;
  createdAt: string;
}

/** The best run ever of each instance that has gone by such a name, in no order. */
export function bestRuns(db: Database, name: string): Promise<BestRun[]> {
  return prisma(db).$queryRaw<BestRun[]>`
    SELECT instance, instance_hash AS "instanceHash", run_id AS id, campaign_id AS campaign, algorithm,
      configuration, seed, cost, bks, gap, ${isoTime(sql`finished_at`)} AS "finishedAt", mark.*
    FROM history_bests, LATERAL (SELECT ${STARVED_MARK} FROM marked_runs r WHERE r.id = run_id) mark
    WHERE instance_hash = ANY(ARRAY(SELECT DISTINCT instance_hash FROM experiments WHERE ${nameLike(sql`instance_name`, name)}))`;
}

/** Newest first. */
export function instanceResults(
  db: Database,
  hash: string,
  limit: number,
): Promise<InstanceResult[]> {
  return prisma(db).$queryRaw<InstanceResult[]>`
    SELECT instance, campaign_id AS campaign, campaign_name AS name, configuration, runs, best, mean, bks, gap,
      best_run_id AS "bestRun", ${isoTime(sql`created_at`)} AS "createdAt",
      starved, starved_core_share AS "starvedCoreShare"
    FROM history_summaries WHERE instance_hash = ${hash}
    ORDER BY created_at DESC, campaign_id DESC, configuration LIMIT ${limit}`;
}
