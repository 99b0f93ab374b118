import { NotFound } from '../problem/input-error.ts';
import type { Database } from '../store/database.ts';
import { Prisma } from '../store/generated/client.ts';
import { isoTime } from '../store/iso-time.ts';
import type { BestRun } from '../store/run.ts';
import { nameLike } from './run-filter.ts';

const { sql } = Prisma;

/** For each instance that has gone by such a name, the cheapest feasible run ever; of equals, the first. */
export async function readBests(db: Database, name = '*'): Promise<BestRun[]> {
  const bests = await db.$queryRaw<BestRun[]>`
    SELECT instance, instance_hash AS "instanceHash", run_id AS id, campaign_id AS campaign, algorithm,
      configuration, seed, cost, bks, gap, ${isoTime(sql`finished_at`)} AS "finishedAt"
    FROM history_bests
    WHERE instance_hash = ANY(ARRAY(SELECT DISTINCT instance_hash FROM experiments WHERE ${nameLike(sql`instance_name`, name)}))`;
  const { compare } = new Intl.Collator('en', { numeric: true });
  return bests.sort((a, b) => compare(a.instance, b.instance) || a.id - b.id);
}

/** One configuration's results in one campaign. */
export interface InstanceResult {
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

const MOST_RESULTS = 2000;

/** The latest results on an instance, newest first. */
export async function instanceHistory(db: Database, hash: string): Promise<InstanceResult[]> {
  const results = await db.$queryRaw<InstanceResult[]>`
    SELECT instance, campaign_id AS campaign, campaign_name AS name, configuration, runs, best, mean, bks, gap,
      best_run_id AS "bestRun", ${isoTime(sql`created_at`)} AS "createdAt"
    FROM history_summaries WHERE instance_hash = ${hash}
    ORDER BY created_at DESC, campaign_id DESC, configuration LIMIT ${MOST_RESULTS}`;
  if (results.length > 0) return results;
  throw new NotFound('there is no such instance; "gannet best" lists them');
}
