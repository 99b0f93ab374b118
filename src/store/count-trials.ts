import type { Database } from './database.ts';
import type { TrialStatus } from './generated/client.ts';

export type TrialCounts = Record<TrialStatus | 'trials', number>;

export async function countTrials(db: Database, campaignId: number): Promise<TrialCounts> {
  const groups = await db.trial.groupBy({ by: ['status'], where: { campaignId }, _count: true });
  const counts: TrialCounts = { trials: 0, queued: 0, running: 0, done: 0, failed: 0 };
  for (const { status, _count } of groups) {
    counts[status] = _count;
    counts.trials += _count;
  }
  return counts;
}

export function unfinished({ queued, running }: TrialCounts): number {
  return queued + running;
}
