import { ENQUEUED_CAMPAIGN } from '../campaigns/enqueuing.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

/** Trials that should have a job: they are queued, and nobody is still adding their campaign's. */
const ENQUEUED = { status: 'queued', campaign: ENQUEUED_CAMPAIGN } as const;

export async function anyQueued(db: Database, campaignId: number): Promise<boolean> {
  const queued = await prisma(db).trial.findFirst({
    where: { campaignId, status: 'queued' },
    select: { id: true },
  });
  return queued !== null;
}

export function countEnqueued(db: Database): Promise<number> {
  return prisma(db).trial.count({ where: ENQUEUED });
}

/** The campaigns of those trials, newest first. */
export async function enqueuedCampaigns(db: Database): Promise<number[]> {
  const groups = await prisma(db).trial.groupBy({
    by: ['campaignId'],
    where: ENQUEUED,
    orderBy: { campaignId: 'desc' },
  });
  return groups.map(({ campaignId }) => campaignId);
}
