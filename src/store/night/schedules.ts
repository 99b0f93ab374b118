import type { Database } from '../database.ts';
import type { Schedule } from '../generated/client.ts';
import { DECLARED_LEVEL, NEEDS_NEWER_WORKER } from '../level.ts';
import { prisma, transaction } from '../prisma.ts';
import { onlyOutdatedWorkers } from '../workers/read-workers.ts';
import { addAnnouncement, type News } from './announcements.ts';

export type { Schedule };

export type NewSchedule = Pick<Schedule, 'name' | 'cron' | 'timeZone' | 'nextAt'> & {
  request: object;
};

/** Returns false, and changes nothing, if its name is taken. */
export async function storeSchedule(db: Database, schedule: NewSchedule): Promise<boolean> {
  const { count } = await prisma(db).schedule.createMany({ data: schedule, skipDuplicates: true });
  return count > 0;
}

/** Returns false if there is none of this name. */
export async function deleteSchedule(db: Database, name: string): Promise<boolean> {
  const { count } = await prisma(db).schedule.deleteMany({ where: { name } });
  return count > 0;
}

/** All of them, or the one of this name. The last error includes what is still being tried. */
export async function readSchedules(db: Database, name?: string): Promise<Schedule[]> {
  const failing = {
    where: { failure: { not: null } },
    select: { scheduleId: true, failure: true },
  };
  const [schedules, deliveries, announcements, isStuck] = await Promise.all([
    prisma(db).schedule.findMany({ where: { name }, orderBy: { name: 'asc' } }),
    prisma(db).delivery.findMany(failing),
    prisma(db).announcement.findMany(failing),
    onlyOutdatedWorkers(db),
  ]);
  return schedules.map((schedule) => {
    const errors = [
      schedule.lastError,
      ...[...deliveries, ...announcements]
        .filter(({ scheduleId }) => scheduleId === schedule.id)
        .map(({ failure }) => `still trying: ${failure}`),
      isStuck && NEEDS_NEWER_WORKER,
    ];
    return { ...schedule, lastError: errors.filter(Boolean).join('\n') || null };
  });
}

/** Lets go of a schedule that has fired, unless another worker has moved it on already. */
export function recordFiring(
  db: Database,
  { id, nextAt }: Schedule,
  outcome: Pick<Schedule, 'nextAt' | 'lastCampaign' | 'lastError'>,
  news?: News,
): Promise<void> {
  return transaction(db, async (tx) => {
    const { count } = await prisma(tx).schedule.updateMany({
      where: { id, nextAt },
      data: { ...outcome, heldUntil: null },
    });
    if (count > 0 && news) await addAnnouncement(tx, news, { scheduleId: id });
  });
}

/** In SQL, for the server's clock. */
export async function holdSchedule(db: Database, { id, nextAt }: Schedule): Promise<void> {
  await prisma(db).$executeRaw`
    UPDATE schedules SET held_until = now() + interval '2 min'
    WHERE id = ${id} AND next_at = ${nextAt} AND (SELECT level FROM installation) <= ${DECLARED_LEVEL}`;
}

/** Hands it back unfired. */
export async function releaseSchedule(db: Database, { id }: Schedule): Promise<void> {
  await prisma(db).schedule.updateMany({ where: { id }, data: { heldUntil: null } });
}
