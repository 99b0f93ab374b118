import type { Database } from '../store/database.ts';
import { aggregateRuns, type RunGroup } from '../store/history/aggregate-runs.ts';
import { criteriaOf } from './run-filter.ts';
import type { Grouping, RunQuery } from './run-query.ts';

/** In the order of the groups' own names, unless the query sorts by a figure. */
export async function groupRuns(
  db: Database,
  query: RunQuery,
  groupings: Grouping[],
): Promise<RunGroup[]> {
  return aggregateRuns(db, await criteriaOf(db, query), groupings, query);
}
