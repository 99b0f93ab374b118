// Workers go on running while a newer Gannet upgrades their database. Each worker has a level, and so
// has each campaign, and the triggers of migration 0008 keep a worker from any work above its own.
import { formatOf } from '../problem/encoding.ts';
import type { Problem } from '../problem/problem.ts';
import type { Transaction } from './database.ts';
import { Prisma } from './generated/client.ts';
import { prisma } from './prisma.ts';

/**
 * Release 1.0 is level 1. A release that stores anything which its forerunner would solve, judge or
 * deliver otherwise raises this, sets `installation.level` to it in a migration, and teaches `levelOf`.
 */
export const LEVEL = 3;

/** Level 1 takes a race's instances as they are listed. */
export const DRAWN_RACE_LEVEL = 2;

/** Level 2 would take a team for one trial, and its turns for combining. */
export const TEAM_LEVEL = 3;

/** This level as an SQL value. Reading it also tells the triggers, until the transaction ends. */
export const DECLARED_LEVEL = Prisma.raw(`set_config('gannet.level', '${LEVEL}', true)::int`);

export const NEEDS_NEWER_WORKER =
  'every live worker is from an older release, and may not take this; upgrade one, and start it again';

/** The lowest level that does all of an experiment's work as this one does. */
export function levelOf({
  instance: { problem, bksVehicles },
  manifest,
  cooperating,
}: {
  instance: { problem: Problem; bksVehicles?: number | null };
  manifest?: object;
  cooperating?: number;
}): number {
  if (cooperating) return TEAM_LEVEL;
  // Level 1 has another search and timetable even for the constraints that it knows, writes a plan
  // without its warnings, and gives a gap to a run with too many vehicles.
  return formatOf(problem) > 1 || problem.constraints || manifest || bksVehicles ? 2 : 1;
}

export async function raiseLevel(tx: Transaction, id: number, level: number): Promise<void> {
  if (level === 1) return;
  await prisma(tx).campaign.updateMany({ where: { id, level: { lt: level } }, data: { level } });
}
