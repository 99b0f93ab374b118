// A campaign is marked while its jobs are being added, so that a reconciler can finish for a dead producer.
import type { Database, Transaction } from '../database.ts';
import { LEVEL } from '../level.ts';
import { prisma } from '../prisma.ts';

/** Above level 1 a trigger stores this in place of no mark, so that release 1.0 passes the campaign by. */
const NEVER = new Date('9999-01-01T00:00Z');

/** Campaigns whose jobs have all been added, of those that belong in this release's queue. */
export const ENQUEUED_CAMPAIGN = {
  level: { lte: LEVEL },
  OR: [{ enqueuingAt: null }, { enqueuingAt: NEVER }],
};

/** In SQL for the server's clock, which is the one that the reconciler compares it with. */
export async function markEnqueuing(tx: Transaction, campaignId: number): Promise<void> {
  await prisma(tx)
    .$executeRaw`UPDATE campaigns SET enqueuing_at = clock_timestamp() WHERE id = ${campaignId}`;
}

export async function markEnqueued(db: Database, id: number): Promise<void> {
  await prisma(db).campaign.update({ where: { id }, data: { enqueuingAt: null } });
}

/** Those whose mark is older than this. In SQL for the server's clock. */
export async function abandonedCampaigns(db: Database, seconds: number): Promise<number[]> {
  const abandoned = await prisma(db).$queryRaw<{ id: number }[]>`
    SELECT id FROM campaigns WHERE enqueuing_at < now() - ${seconds}::float8 * interval '1s'
      AND level <= ${LEVEL}`;
  return abandoned.map(({ id }) => id);
}
