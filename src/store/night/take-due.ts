// Chores that one worker should do. Taking one holds it for a while, in case that worker dies.
import { OVERDUE } from '../campaigns/deadline.ts';
import type { Database } from '../database.ts';
import type { Delivery, Schedule } from '../generated/client.ts';
import { DECLARED_LEVEL, LEVEL } from '../level.ts';
import { prisma } from '../prisma.ts';
import { LAGGING } from '../teams/find-teams.ts';
import { OTHER_LEVELS, UNUSED_IDS } from '../workers/mixed-levels.ts';

export type { Delivery };

export type Duty =
  | 'deadlines'
  | 'laggards'
  | 'schedules'
  | 'deliveries'
  | 'announcements'
  | 'ownQueue'
  | 'formerQueues';

/**
 * One query for an idle night, in place of one for each kind of chore. In SQL for that, and for the
 * server's clock.
 */
export async function dueDuties(db: Database): Promise<Record<Duty, boolean>> {
  const [due] = await prisma(db).$queryRaw<Record<Duty, boolean>[]>`
    SELECT EXISTS (${OVERDUE}) AS deadlines, EXISTS (${LAGGING}) AS laggards,
      level <= ${LEVEL} AND EXISTS (SELECT FROM schedules WHERE next_at <= now()) AS schedules,
      EXISTS (SELECT FROM deliveries) AS deliveries,
      EXISTS (SELECT FROM announcements WHERE held_until <= now()) AS announcements,
      EXISTS (${OTHER_LEVELS}) AS "ownQueue", EXISTS (${UNUSED_IDS}) AS "formerQueues"
    FROM installation`;
  return due;
}

/** In SQL, as Prisma cannot skip locked rows. */
export async function takeDueSchedule(db: Database): Promise<Schedule | null> {
  const [taken] = await prisma(db).$queryRaw<{ id: number }[]>`
    UPDATE schedules SET held_until = now() + interval '2 min'
    WHERE id = (
      SELECT id FROM schedules WHERE next_at <= now() AND (held_until IS NULL OR held_until < now())
        AND (SELECT level FROM installation) <= ${DECLARED_LEVEL}
      ORDER BY next_at LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING id`;
  return taken ? prisma(db).schedule.findUnique({ where: { id: taken.id } }) : null;
}

/** One whose campaign has ended. In SQL, as Prisma cannot skip locked rows. */
export async function takeDueDelivery(db: Database): Promise<Delivery | undefined> {
  const [taken] = await prisma(db).$queryRaw<Delivery[]>`
    UPDATE deliveries SET held_until = now() + interval '1 min', attempts = attempts + 1
    WHERE campaign_id = (
      SELECT campaign_id FROM deliveries d
      WHERE (held_until IS NULL OR held_until < now())
        AND (SELECT level FROM campaigns WHERE id = d.campaign_id) <= ${DECLARED_LEVEL}
        AND NOT EXISTS (
          SELECT FROM trials WHERE campaign_id = d.campaign_id AND status IN ('waiting', 'queued', 'running'))
      ORDER BY attempts LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING campaign_id AS "campaignId", schedule_id AS "scheduleId", out, force, webhook, errors,
      attempts, failure, held_until AS "heldUntil"`;
  return taken;
}
