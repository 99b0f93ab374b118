import { nextTurn } from '../campaigns/create-campaign.ts';
import { markEnqueuing } from '../campaigns/enqueuing.ts';
import type { Database } from '../database.ts';
import type { TrialStatus } from '../generated/client.ts';
import { prisma, transaction } from '../prisma.ts';
import { countOtherMembers } from '../teams/count-members.ts';

/** Queues a campaign's trials of these states afresh, and returns how many. They still need jobs. */
export function reopenTrials(
  db: Database,
  campaignId: number,
  states: TrialStatus[],
): Promise<number> {
  return transaction(db, async (tx) => {
    if (states.includes('cancelled')) {
      await prisma(tx).race.updateMany({
        where: { campaignId, status: 'cancelled' },
        data: { status: 'running' },
      });
    }
    const afresh = { dispatch: { increment: 1 }, failures: 0, losses: 0, error: null };
    const chosen = { campaignId, status: { in: states } };
    const experiment = { trials: { some: { ...chosen, member: null } } };
    const others = await countOtherMembers(tx, chosen);
    // A team goes on from its open round, with the turns that it lacks.
    await prisma(tx).trial.updateMany({
      where: {
        campaignId,
        member: { not: null },
        status: { in: ['failed', 'cancelled'] },
        experiment,
      },
      data: { ...afresh, status: 'queued' },
    });
    // An experiment is combined again if it gets new runs, or if its combining is what is retried.
    await prisma(tx).trial.updateMany({
      where: { campaignId, seed: null, member: null, experiment },
      data: { ...afresh, status: 'waiting' },
    });
    const { count } = await prisma(tx).trial.updateMany({
      where: { ...chosen, member: null },
      data: { ...afresh, status: 'queued' },
    });
    await markEnqueuing(tx, campaignId);
    return count + others;
  });
}

/** Puts a campaign first among those of its priority. Its queued trials then need new jobs. */
export function moveToFront(db: Database, campaignId: number): Promise<void> {
  return transaction(db, async (tx) => {
    // In SQL for the server's clock.
    await prisma(tx).$executeRaw`
      UPDATE campaigns SET turn = ${await nextTurn(tx)}, enqueuing_at = clock_timestamp()
      WHERE id = ${campaignId}`;
    await prisma(tx).trial.updateMany({
      where: { campaignId, status: 'queued' },
      data: { dispatch: { increment: 1 } },
    });
  });
}
