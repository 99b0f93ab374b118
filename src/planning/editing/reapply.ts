// Makes one version's changes again, on top of what someone else did meanwhile.
import { customersOf, RELOAD } from '../../problem/constraints.ts';
import { afterReloads, movedStops } from './differences.ts';
import type { Dispatch } from './dispatch.ts';
import { type Draft, sameRoute, without } from './draft.ts';

/** Each moved stop goes after the nearest of those that came before it. */
function merged(now: number[], from: number[], to: number[], moved: number[]): number[] {
  let stops = customersOf(now);
  const wanted = customersOf(to);
  for (const node of moved) {
    const previous = wanted.slice(0, wanted.indexOf(node)).findLast((each) => stops.includes(each));
    stops = stops.toSpliced(stops.indexOf(previous ?? -1) + 1, 0, node);
  }
  const [had, has] = [afterReloads(from), afterReloads(to)];
  const dropped = had.filter((node) => !has.includes(node));
  // A trip whose first stop has left now begins with the next.
  const passedOn = afterReloads(
    without(
      from,
      customersOf(from).filter((node) => !now.includes(node)),
    ),
  );
  const kept = afterReloads(now).filter(
    (node) =>
      !dropped.includes(node) &&
      (has.includes(node) || had.includes(node) || !passedOn.includes(node)),
  );
  const reloads = new Set([
    ...kept,
    ...has.filter((node) => !had.includes(node) || moved.includes(node)),
  ]);
  return stops.flatMap((node) => (reloads.has(node) ? [RELOAD, node] : node));
}

export function reapply(draft: Draft, from: Dispatch, to: Dispatch): void {
  const now = draft.dispatch;
  const relocked = (vehicle: number): boolean => from.locks[vehicle] !== to.locks[vehicle];
  const gained = <Item>(kind: (dispatch: Dispatch) => Item[]): Item[] =>
    kind(to).filter((item) => !kind(from).includes(item));
  const backOnRoad = from.offRoad.filter((vehicle) => !to.offRoad.includes(vehicle));
  draft.decide({
    // A lock that the other person set still holds.
    locks: now.locks.map((lock, vehicle) =>
      relocked(vehicle) && lock === from.locks[vehicle] ? 0 : lock,
    ),
    offRoad: now.offRoad.filter((vehicle) => !backOnRoad.includes(vehicle)),
  });
  // So does their taking an order out, as it may have been cancelled.
  const cancelled = now.held.filter((id) => !from.held.includes(id));
  const moved = to.routes.map((route, vehicle) =>
    movedStops(from.routes[vehicle], route).filter(
      (node) => !cancelled.includes(draft.orderAt(node)),
    ),
  );
  const kept = new Set(to.routes.flat());
  const newlyOff = gained(({ offRoad }) => offRoad);
  const lifted = [
    ...moved.flat(),
    ...customersOf(from.routes.flat()).filter((node) => !kept.has(node)),
    ...newlyOff.flatMap((vehicle) =>
      customersOf(now.routes[vehicle]).filter((node) => !to.routes[vehicle].includes(node)),
    ),
  ];
  const routes = now.routes.map((route, vehicle) => {
    const rest = without(route, lifted);
    const [before, after] = [from.routes[vehicle], to.routes[vehicle]];
    return sameRoute(before, after) ? rest : merged(rest, before, after, moved[vehicle]);
  });
  draft.change(routes, 'released');
  const { held, released, offRoad, locks } = draft.dispatch;
  const served = new Set(customersOf(draft.routes.flat()).map((node) => draft.orderAt(node)));
  const [toHold, toRelease] = [gained((each) => each.held), gained((each) => each.released)].map(
    (ids) => ids.filter((id) => !served.has(id)),
  );
  const stillHeld = held.filter((id) => cancelled.includes(id) || !toRelease.includes(id));
  const allHeld = [...new Set([...stillHeld, ...toHold])];
  draft.decide({
    held: allHeld,
    released: [...new Set([...released, ...toRelease])].filter((id) => !allHeld.includes(id)),
    offRoad: [...new Set([...offRoad, ...newlyOff])],
    locks: locks.map((lock, vehicle) => {
      const wanted = relocked(vehicle) ? to.locks[vehicle] : lock;
      return wanted === 'route'
        ? wanted
        : Math.min(wanted, customersOf(draft.routes[vehicle]).length);
    }),
  });
}
