import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

export interface PlanKeys {
  experimentId: number;
  campaignId: number;
  uuid: string;
  instanceHash: string;
  /** When its last run ended. */
  solvedAt: Date | null;
}

export async function findPlan(
  db: Database,
  by: { id: number } | { uuid: string },
): Promise<PlanKeys | undefined> {
  const found = await prisma(db).experiment.findUnique({
    where: by,
    select: {
      ...{ id: true, campaignId: true, uuid: true, instanceHash: true },
      summary: { select: { lastRunAt: true } },
    },
  });
  if (!found) return undefined;
  const { id, summary, ...keys } = found;
  return { experimentId: id, solvedAt: summary?.lastRunAt ?? null, ...keys };
}

export async function isBeingSearched(db: Database, experimentId: number): Promise<boolean> {
  const status = { in: ['waiting' as const, 'queued' as const, 'running' as const] };
  return (await prisma(db).trial.count({ where: { experimentId, status } })) > 0;
}

/** The experiments of a campaign that are plans. */
export async function listPlans(db: Database, campaignId: number): Promise<number[]> {
  const found = await prisma(db).manifest.findMany({
    where: { experiment: { campaignId } },
    select: { experimentId: true },
    orderBy: { experimentId: 'asc' },
  });
  return found.map(({ experimentId }) => experimentId);
}
