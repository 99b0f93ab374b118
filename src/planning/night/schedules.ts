import { resolve } from 'node:path';
import { CronExpressionParser } from 'cron-parser';
import { InputError } from '../../problem/input-error.ts';
import type { Database } from '../../store/database.ts';
import {
  deleteSchedule,
  type NewSchedule,
  type Schedule,
  storeSchedule,
} from '../../store/night/schedules.ts';
import { checkChoices } from '../batch.ts';
import { checkCooperation, type PlanRequest } from '../prepare-plans.ts';
import { checkTimeZone, parseDeadline } from './deadline.ts';

const PATHS = [
  'orders',
  'fleet',
  'matrix',
  'timeMatrix',
  'map',
  'addresses',
  'warmStart',
  'ownRoutes',
  'out',
] as const;

export function mapPaths(request: PlanRequest, change: (path: string) => string): PlanRequest {
  const paths = PATHS.flatMap((key) =>
    typeof request[key] === 'string' ? [[key, change(request[key])]] : [],
  );
  return { ...request, ...Object.fromEntries(paths) };
}

export function nextFiring(
  { cron, timeZone }: Pick<Schedule, 'cron' | 'timeZone'>,
  after: Date,
): Date {
  try {
    if (!/^@|^(\S+\s+){4}/.test(cron.trim())) throw new Error('it needs five fields');
    return CronExpressionParser.parse(cron, { currentDate: after, tz: timeZone }).next().toDate();
  } catch (error) {
    throw new InputError(
      `"${cron}" is no cron line (${(error as Error).message}); "30 1 * * 1-5" is 01:30 on weekdays`,
    );
  }
}

/** Checks a schedule, and fixes its paths, as a worker will read them from another folder. */
export function newSchedule(
  name: string,
  cron: string,
  request: PlanRequest & { timeZone: string },
): NewSchedule {
  const { timeZone, deadline } = request;
  checkChoices(request);
  checkCooperation(request);
  checkTimeZone(timeZone);
  const nextAt = nextFiring({ cron, timeZone }, new Date());
  if (deadline && /^\d{4}-/.test(deadline))
    throw new InputError('a schedule repeats, so give --deadline as 05:30 or +90m');
  if (deadline) parseDeadline(deadline, nextAt, timeZone);
  return { name, cron, timeZone, nextAt, request: mapPaths(request, resolve) };
}

export async function addSchedule(db: Database, schedule: NewSchedule): Promise<void> {
  if (!(await storeSchedule(db, schedule)))
    throw new InputError(
      `there is a schedule "${schedule.name}" already; remove it first, or use another name`,
    );
}

export async function removeSchedule(db: Database, name: string): Promise<void> {
  if (!(await deleteSchedule(db, name)))
    throw new InputError(`there is no schedule "${name}"; "gannet schedule list" lists them`);
}
