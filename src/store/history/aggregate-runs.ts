import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { prisma } from '../prisma.ts';
import type { Starvation } from '../run.ts';
import { STARVATION } from '../runs/read-starvation.ts';
import { allOf, type Criteria, experimentConditions, runConditions } from './criteria.ts';
import type { Paging } from './page-runs.ts';

type GroupKey = keyof typeof COLUMNS;

/** Costs and gaps cover the feasible runs. */
export type RunGroup = Partial<Record<GroupKey, string | number>> &
  Starvation & {
    /** The runs of teams are grouped apart, by their size. */
    cooperating: number | null;
    runs: number;
    infeasible: number;
    best: number | null;
    mean: number | null;
    stddev: number | null;
    meanGap: number | null;
    seconds: number;
  };

const { sql, raw, join } = Prisma;

const COLUMNS = {
  campaign: sql`e.campaign_id`,
  instance: sql`e.instance_name`,
  algorithm: sql`e.algorithm`,
  configuration: sql`e.label`,
  solverVersion: sql`r.solver_version`,
  host: sql`r.host`,
  day: sql`to_char(r.finished_at AT TIME ZONE ${Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC'}, 'YYYY-MM-DD')`,
};
const SORTED_BY = { newest: undefined, cost: 'mean', gap: '"meanGap"', seconds: 'seconds' };

/**
 * In the order of the groups' own names, unless sorted by a figure. In SQL, as Prisma cannot group
 * across tables.
 */
export function aggregateRuns(
  db: Database,
  criteria: Criteria,
  groupings: GroupKey[],
  { sort = 'newest', reverse, limit }: Partial<Omit<Paging, 'after'>>,
): Promise<RunGroup[]> {
  const places = groupings.map((_, at) => `${at + 1}`);
  const order = [SORTED_BY[sort] ?? [], places, 'cooperating']
    .flat()
    .map((key) => `${key} ${reverse ? 'DESC' : 'ASC'} NULLS LAST`);
  return prisma(db).$queryRaw<RunGroup[]>`
    SELECT ${join(groupings.map((name) => sql`${COLUMNS[name]} AS ${raw(`"${name}"`)}`))},
      count(*)::int AS runs, count(*) FILTER (WHERE NOT feasible)::int AS infeasible,
      min(cost) FILTER (WHERE feasible) AS best, avg(cost) FILTER (WHERE feasible) AS mean,
      stddev_samp(cost) FILTER (WHERE feasible) AS stddev, avg(gap) AS "meanGap", avg(seconds) AS seconds,
      ${STARVATION}, e.cooperating
    FROM marked_runs r JOIN experiments e ON e.id = r.experiment_id
    WHERE ${allOf([...experimentConditions(criteria.experiments), ...runConditions(criteria.runs)])}
    GROUP BY ${raw(places.join())}, e.cooperating ORDER BY ${raw(order.join())} LIMIT ${limit ?? null}::int`;
}
