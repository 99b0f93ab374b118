import type { WaitingOrder } from '../../src/planning/editing/board-fields.ts';
import { findStop, type Lane, type LaneStop, type StopName } from './lanes.ts';

/** What the dispatcher picked, by name, so that it lasts from one version to the next. */
export interface Choice {
  vehicle?: string;
  stop?: StopName;
}

/** That choice in the version shown. A vehicle stays selected beside an unassigned order. */
export interface Selection {
  lane?: Lane;
  stop?: LaneStop;
  waiting?: WaitingOrder;
}

export function selectionOf(choice: Choice, lanes: Lane[], waiting: WaitingOrder[]): Selection {
  return (
    (choice.stop && findStop(lanes, choice.stop)) ?? {
      lane: lanes.find(({ vehicle }) => vehicle === choice.vehicle),
      waiting: waiting.find(({ order }) => order === choice.stop?.order),
    }
  );
}

/** Why the selected stop must stay where it is, if it must. */
export function whyFixed({ stop, waiting }: Selection): string | undefined {
  if (stop?.locked) return `${stop.order} is locked. Unlock it to move it.`;
  return waiting?.movable === false ? `No vehicle can take ${waiting.order}.` : undefined;
}
