import type { Database } from '../database.ts';
import { prisma, transaction } from '../prisma.ts';
import { addAnnouncement, type News } from './announcements.ts';
import { addScheduleError } from './schedule-errors.ts';
import type { Delivery } from './take-due.ts';

/** Does nothing if another worker has ended it. An error goes to its schedule. */
export function endDelivery(
  db: Database,
  { campaignId, scheduleId }: Delivery,
  { news, error }: { news?: News; error?: string },
): Promise<void> {
  return transaction(db, async (tx) => {
    const { count } = await prisma(tx).delivery.deleteMany({ where: { campaignId } });
    if (count === 0) return;
    if (news) await addAnnouncement(tx, news, { scheduleId });
    if (error) await addScheduleError(tx, scheduleId, error);
  });
}

/** Leaves it to be tried again when its hold runs out. Only its first failure is news. */
export function failDelivery(
  db: Database,
  { campaignId, scheduleId }: Delivery,
  { news, failure }: { news?: News; failure: string },
): Promise<void> {
  return transaction(db, async (tx) => {
    const data = { failure };
    const first = await prisma(tx).delivery.updateMany({
      where: { campaignId, failure: null },
      data,
    });
    if (first.count === 0) await prisma(tx).delivery.updateMany({ where: { campaignId }, data });
    else if (news) await addAnnouncement(tx, news, { scheduleId });
  });
}

/** In SQL, for the server's clock. */
export async function holdDelivery(db: Database, campaignId: number): Promise<void> {
  await prisma(db).$executeRaw`
    UPDATE deliveries SET held_until = now() + interval '1 min' WHERE campaign_id = ${campaignId}`;
}

/** Hands it back untried. */
export async function releaseDelivery(db: Database, campaignId: number): Promise<void> {
  await prisma(db).delivery.updateMany({
    where: { campaignId },
    data: { heldUntil: null, attempts: { decrement: 1 } },
  });
}
