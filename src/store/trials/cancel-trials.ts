import type { Database } from '../database.ts';
import type { TrialStatus } from '../generated/client.ts';
import { prisma } from '../prisma.ts';
import { countOtherMembers } from '../teams/count-members.ts';
import type { JobKey } from './dispatches.ts';

/** Ends a campaign's unfinished trials, and gives how many they were, and their jobs. */
export async function cancelTrials(
  db: Database,
  campaignId: number,
): Promise<{ trials: number; jobs: JobKey[] }> {
  const status: { in: TrialStatus[] } = { in: ['waiting', 'queued', 'running'] };
  const others = await countOtherMembers(db, { campaignId, status });
  const cancel = (member: null | { not: null }) =>
    prisma(db).trial.updateManyAndReturn({
      where: { campaignId, status, member },
      data: { status: 'cancelled' },
      select: { id: true, dispatch: true, seed: true },
    });
  // The turns come second, when their teams can open no more.
  const cancelled = [...(await cancel(null)), ...(await cancel({ not: null }))];
  return {
    trials: others + cancelled.filter(({ seed }) => seed !== null).length,
    jobs: cancelled.map(({ id, dispatch }) => ({ trial: id, dispatch })),
  };
}
