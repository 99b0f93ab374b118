import type { ConstrainedProblem } from '../problem/timetable.ts';
import type { Database } from '../store/database.ts';
import { loadProblem } from '../store/load-problem.ts';
import { readBest } from '../store/read-best.ts';
import type { Brief } from './brief.ts';
import { describePlan, type Plan } from './plan.ts';

export interface Plans {
  /** Each from its best stored solution. */
  plans: Plan[];
  /** The names of those that have none. */
  unsolved: string[];
  batch: boolean;
}

/** Both lists are empty for a campaign that `plan` did not make. */
export async function readPlans(db: Database, campaignId: number): Promise<Plans> {
  const stored = await db.brief.findMany({
    where: { experiment: { campaignId } },
    orderBy: { experimentId: 'asc' },
  });
  const found: Plans = { plans: [], unsolved: [], batch: false };
  for (const { experimentId, content } of stored) {
    const brief = content as unknown as Brief;
    found.batch ||= brief.inBatch === true;
    const best = await readBest(db, { experimentId });
    if (!best) found.unsolved.push(brief.name);
    else
      found.plans.push(
        describePlan(
          brief,
          (await loadProblem(db, best.instanceHash)) as ConstrainedProblem,
          best.routes,
        ),
      );
  }
  return found;
}
