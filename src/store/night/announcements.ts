// News waits here until its webhook accepts it. It is added in the transaction that makes it true, so
// no crash can lose it or make it twice. In SQL for the server's clock.
import type { Database, Transaction } from '../database.ts';
import type { Announcement as Row } from '../generated/client.ts';
import { prisma, transaction } from '../prisma.ts';
import { addScheduleError } from './schedule-errors.ts';

export type News = Pick<Row, 'uuid' | 'campaignId' | 'webhook' | 'body'>;

/** News in a worker's hands. Its age is in seconds, and this attempt is counted. */
export type Announcement = News & Pick<Row, 'id' | 'scheduleId' | 'attempts'> & { age: number };

export interface Postponement {
  failure: string;
  seconds: number;
  /** The seconds that the receiver asked for. */
  asked?: number;
}

/** A schedule's news is new. A command's has been tried already. */
type Origin = Partial<Pick<Row, 'scheduleId' | 'attempts'> & Postponement>;

export async function addAnnouncement(
  tx: Transaction,
  { uuid, campaignId, webhook, body }: News,
  { scheduleId = null, attempts = 0, failure, seconds = 0, asked }: Origin,
): Promise<void> {
  await prisma(tx).$executeRaw`
    INSERT INTO announcements (uuid, campaign_id, schedule_id, webhook, body, attempts, failure, held_until, busy_until)
    VALUES (${uuid}::uuid, ${campaignId}, ${scheduleId}, ${webhook}, ${body}, ${attempts}, ${failure ?? null},
      now() + ${seconds}::float8 * interval '1s', now() + ${asked ?? null}::float8 * interval '1s')`;
}

/**
 * Holds one for longer than a request can take. A campaign's news goes out in order, and none goes
 * to a receiver that has asked for a wait.
 */
export async function takeDueAnnouncement(db: Database): Promise<Announcement | undefined> {
  const [taken] = await prisma(db).$queryRaw<Announcement[]>`
    UPDATE announcements SET held_until = now() + interval '1 min', attempts = attempts + 1
    WHERE id = (
      SELECT id FROM announcements a
      WHERE held_until <= now() AND NOT EXISTS (
        SELECT FROM announcements
        WHERE (campaign_id = a.campaign_id AND id < a.id) OR (webhook = a.webhook AND busy_until > now()))
      ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING id, uuid, campaign_id AS "campaignId", schedule_id AS "scheduleId", webhook, body, attempts,
      extract(epoch FROM now() - created_at)::float8 AS age`;
  return taken;
}

export async function postponeAnnouncement(
  db: Database,
  id: number,
  { failure, seconds, asked }: Postponement,
): Promise<void> {
  await prisma(db).$executeRaw`
    UPDATE announcements SET failure = ${failure}, held_until = now() + ${seconds}::float8 * interval '1s',
      busy_until = now() + ${asked ?? null}::float8 * interval '1s'
    WHERE id = ${id}`;
}

/** An error goes to its schedule. */
export function endAnnouncement(
  db: Database,
  { id, scheduleId }: Announcement,
  error?: string,
): Promise<void> {
  return transaction(db, async (tx) => {
    const { count } = await prisma(tx).announcement.deleteMany({ where: { id } });
    if (count > 0 && error) await addScheduleError(tx, scheduleId, error);
  });
}
