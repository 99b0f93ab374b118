import type { Connection } from '../connection/connection.ts';
import type { Campaign } from '../store/generated/client.ts';

const BATCH = 2000;
const RANKS = 10_000;

/**
 * A campaign that someone is watching goes ahead of those left to run, and the newest first:
 * otherwise a short `gannet run` would sit behind a long one that was abandoned.
 */
function queuePriority({ id, attended }: Campaign): number {
  return attended ? RANKS - 1 - (id % (RANKS - 1)) : RANKS;
}

/** Adds a job for each queued trial, a batch at a time. Safe to repeat. */
export async function enqueueCampaign(connection: Connection, campaign: Campaign): Promise<void> {
  const queue = await connection.queue();
  const priority = queuePriority(campaign);
  for (let after = 0; ; ) {
    const trials = await connection.db.trial.findMany({
      select: { id: true },
      where: { campaignId: campaign.id, status: 'queued', id: { gt: after } },
      orderBy: { id: 'asc' },
      take: BATCH,
    });
    if (trials.length === 0) return;
    await queue.add(trials.map(({ id }) => ({ trial: id, priority })));
    after = trials[trials.length - 1].id;
  }
}
