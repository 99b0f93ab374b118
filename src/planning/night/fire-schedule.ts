import { existsSync } from 'node:fs';
import { DateTime } from 'luxon';
import type { Connection } from '../../connection/connection.ts';
import { describeError } from '../../connection/secrets.ts';
import { submit } from '../../producer/submit.ts';
import { campaignWithKey } from '../../store/campaigns/find-campaign.ts';
import {
  holdSchedule,
  recordFiring,
  releaseSchedule,
  type Schedule,
} from '../../store/night/schedules.ts';
import { findEngine } from '../map/engine/find-engine.ts';
import { type PlanRequest, preparePlans } from '../prepare-plans.ts';
import { parseDeadline } from './deadline.ts';
import { newsOf } from './news.ts';
import { mapPaths, nextFiring } from './schedules.ts';
import { holding, leftToOthers } from './turns.ts';

/** Fills in {date} and {tomorrow}, as they are in the schedule's time zone. */
function thatNight(schedule: Schedule, due: Date): PlanRequest {
  const request = schedule.request as unknown as PlanRequest;
  const day = DateTime.fromJSDate(due, { zone: schedule.timeZone });
  const dated = (path: string): string =>
    path
      .replaceAll('{date}', `${day.toISODate()}`)
      .replaceAll('{tomorrow}', `${day.plus({ days: 1 }).toISODate()}`);
  return { ...mapPaths(request, dated), name: `${schedule.name}-${day.toISODate()}` };
}

/** Nights that no worker saw are not made up for, except the latest. */
function latestDue(schedule: Schedule): { due: Date; nextAt: Date } {
  let due = schedule.nextAt;
  for (;;) {
    const nextAt = nextFiring(schedule, due);
    if (nextAt > new Date()) return { due, nextAt };
    due = nextAt;
  }
}

/** Submits that night's batch. If this is cut short and repeated, the key makes it one campaign. */
export async function fireSchedule(connection: Connection, schedule: Schedule): Promise<void> {
  const { db, log, home } = connection;
  const { due, nextAt } = latestDue(schedule);
  const request = thatNight(schedule, due);
  // Once a deadline has been missed, a good plan soon is better than a poor one at once.
  if (request.deadline && parseDeadline(request.deadline, due, schedule.timeZone) < new Date())
    request.deadline = undefined;
  const { out, force, webhook } = request;
  const idempotencyKey = `schedule-${schedule.id}-${schedule.nextAt.toISOString()}`;
  const lacksMap = request.map && !(existsSync(request.map) && findEngine(home));
  if (lacksMap && leftToOthers(idempotencyKey)) return releaseSchedule(db, schedule);
  let campaign = await campaignWithKey(db, idempotencyKey);
  let errors: string[] = [];
  if (campaign === null) {
    const prepared = await holding(
      () => holdSchedule(db, schedule),
      () => preparePlans(request, { home, now: due }),
    ).catch((error: unknown) => ({
      campaign: null,
      faults: [describeError(error)],
    }));
    errors = prepared.faults;
    const delivery = { scheduleId: schedule.id, out, force, webhook, errors };
    campaign =
      prepared.campaign &&
      (await submit(connection, { ...prepared.campaign, idempotencyKey, delivery })).campaign;
  }
  await recordFiring(
    db,
    schedule,
    { nextAt, lastCampaign: campaign, lastError: errors.join('\n') || null },
    campaign === null && webhook
      ? newsOf(webhook, { event: 'not_planned', campaign, plans: [], errors })
      : undefined,
  );
  log[errors.length > 0 ? 'warn' : 'info'](
    { schedule: schedule.name, campaign, errors },
    'schedule fired',
  );
}
