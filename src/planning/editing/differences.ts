// What lies between two sets of routes.
import { customersOf, RELOAD } from '../../problem/constraints.ts';
import { plural } from '../../problem/messages.ts';
import type { Routes } from '../../problem/problem.ts';
import type { Dispatch } from './dispatch.ts';
import { type Draft, sameRoute } from './draft.ts';

/** More changes than this are counted, and not listed. */
const LISTED_CHANGES = 20;

/** The places of as many ranks as can be found in rising order. Of equal choices, it leans to low ranks. */
export function longestRising(ranks: number[]): Set<number> {
  const tails: number[] = [];
  const before = ranks.map((rank, at) => {
    const length = tails.findLastIndex((tail) => ranks[tail] < rank) + 1;
    tails[length] = at;
    return tails[length - 1];
  });
  const rising = new Set<number>();
  for (let at = tails.at(-1); at !== undefined; at = before[at]) rising.add(at);
  return rising;
}

/** The stops that are new to a route, or that have changed their place in it. */
export function movedStops(before: number[], after: number[]): number[] {
  const common = customersOf(after).filter((node) => before.includes(node));
  const rising = longestRising(common.map((node) => before.indexOf(node)));
  return customersOf(after).filter((node) => !rising.has(common.indexOf(node)));
}

/** The stops that a reload comes just before. */
export const afterReloads = (route: number[]): number[] =>
  route.filter((_, at) => route[at - 1] === RELOAD);

export const vehiclesByStop = (routes: Routes): Map<number, number> =>
  new Map(routes.flatMap((route, vehicle) => customersOf(route).map((node) => [node, vehicle])));

export function describeChanges(draft: Draft, before: Routes): string[] {
  const [had, has] = [vehiclesByStop(before), vehiclesByStop(draft.routes)];
  const moves = draft.routes.flatMap((route, vehicle) => {
    const name = draft.nameOf(vehicle);
    const moved = movedStops(before[vehicle], route).map((node) => {
      const from = had.get(node);
      const source =
        from === vehicle
          ? ''
          : ` from ${from === undefined ? 'the unassigned' : draft.nameOf(from)}`;
      const stop = customersOf(route).indexOf(node) + 1;
      return `Moved ${draft.orderAt(node)}${source} to stop ${stop} of ${name}.`;
    });
    const reloads = moved.length === 0 && route.every((node) => !node || had.get(node) === vehicle);
    const retripped = reloads && `${afterReloads(route)}` !== `${afterReloads(before[vehicle])}`;
    return retripped ? `Changed the trips of ${name}.` : moved;
  });
  const dropped = [...had].flatMap(([node, vehicle]) =>
    has.has(node) ? [] : `Took ${draft.orderAt(node)} off ${draft.nameOf(vehicle)}.`,
  );
  const all = [...new Set([...dropped, ...moves])];
  const more = all.length - LISTED_CHANGES;
  return more > 0 ? [...all.slice(0, LISTED_CHANGES), `And ${plural(more, 'more change')}.`] : all;
}

export const touchedVehicles = (before: Dispatch, after: Dispatch): number[] =>
  [...before.routes.keys()].filter(
    (vehicle) =>
      !sameRoute(before.routes[vehicle], after.routes[vehicle]) ||
      before.locks[vehicle] !== after.locks[vehicle] ||
      before.offRoad.includes(vehicle) !== after.offRoad.includes(vehicle),
  );
