import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { LEVEL } from '../level.ts';
import { prisma } from '../prisma.ts';
import { liveSlotsSql } from '../workers/live-slots.ts';

export interface TimeLeft {
  seconds: number;
  /** The trials that must still fit, and the slots that there are for them. */
  queued: number;
  slots: number;
}

/** Undefined without a deadline. In SQL for the server's clock. */
export async function readTimeLeft(
  db: Database,
  campaignId: number,
): Promise<TimeLeft | undefined> {
  const [state] = await prisma(db).$queryRaw<TimeLeft[]>`
    SELECT extract(epoch FROM coalesce(deadline, hidden_deadline) - now())::float8 AS seconds,
      (SELECT count(*)::int FROM trials WHERE campaign_id = campaigns.id AND status = 'queued') AS queued,
      greatest(1, ${liveSlotsSql('campaigns')}) AS slots
    FROM campaigns WHERE id = ${campaignId} AND coalesce(deadline, hidden_deadline) IS NOT NULL`;
  return state;
}

/** The campaigns whose time is up, of those that this release can close. */
export const OVERDUE = Prisma.sql`
  SELECT id FROM campaigns WHERE (deadline <= now() OR hidden_deadline <= now()) AND level <= ${LEVEL}`;

/** In SQL for the server's clock. */
export async function overdueCampaigns(db: Database): Promise<number[]> {
  const overdue = await prisma(db).$queryRaw<{ id: number }[]>(OVERDUE);
  return overdue.map(({ id }) => id);
}

export async function clearDeadline(db: Database, id: number): Promise<void> {
  await prisma(db).campaign.updateMany({
    where: { id },
    data: { deadline: null, hiddenDeadline: null },
  });
}
