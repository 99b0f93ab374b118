import type { Routes } from '../../problem/problem.ts';
import type { Manifest, Solved } from '../manifest.ts';

export type Day = Pick<Solved, 'manifest' | 'problem'>;

/** What a dispatcher has settled beside the routes. It is stored as JSON. */
export interface Decisions {
  /** For each vehicle, how many of its first stops are locked. */
  locks: (number | 'route')[];
  /** Vehicles, by index. */
  offRoad: number[];
  /** The ids of the orders that were taken out: those that must stay out, and those that need not. */
  held: string[];
  released: string[];
}

/** One version of a plan. Every vehicle has a route, which may be empty. */
export interface Dispatch extends Decisions {
  routes: Routes;
}

export const asSolved = ({ vehicles }: Manifest, routes: Routes): Dispatch => ({
  routes: vehicles.map((_, index) => routes[index] ?? []),
  locks: vehicles.map(() => 0),
  offRoad: [],
  held: [],
  released: [],
});

const HELD = 'the dispatcher took it out';
const RELEASED = 'it was taken off its vehicle, and has not been placed again';

export function solvedAs(day: Day, dispatch: Dispatch, version: number): Solved {
  const { manifest, problem } = day;
  const { routes, offRoad, held, released } = dispatch;
  if (version === 1) return { manifest, problem, routes };
  const reasons = new Map([
    ...held.map((id) => [id, HELD] as const),
    ...released.map((id) => [id, RELEASED] as const),
  ]);
  const idle = offRoad.map((index) => manifest.vehicles[index].id);
  return { manifest, problem, routes, edited: { version, offRoad: idle, reasons } };
}
