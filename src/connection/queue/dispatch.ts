import type { Dispatch, JobKey } from '../../store/trials/dispatches.ts';

export const HIGHEST_PRIORITY = 100;
const TURNS = 5000;
/** The waiting jobs that a Redis short of memory is given at a time: about 0.4 MB. */
export const WINDOW = 500;

export function jobId({ trial, dispatch }: JobKey): string {
  return `trial-${trial}-${dispatch}`;
}

export function trialOf(id: string): number {
  return Number(id.split('-')[1]);
}

/**
 * BullMQ's priority, where lower goes first. Among equals, a campaign that someone is watching goes
 * ahead, and the latest first: or a short `gannet run` would sit behind a long, abandoned one.
 */
export function jobPriority({ priority, turn, combines }: Dispatch): number {
  const rank = turn === null ? TURNS : TURNS - 1 - (turn % (TURNS - 1));
  return 2 * ((HIGHEST_PRIORITY - priority) * TURNS + rank) - Number(combines);
}
