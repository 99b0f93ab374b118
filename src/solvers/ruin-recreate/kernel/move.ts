// A move is a series of changes to the routes that is then kept or undone as a whole.
import { customers, depots, distance, fewestRoutes, fleet, vehicles } from './instance';
import { List } from './list';
import { Route, Stop } from './model';

const ENTRY_BYTES: usize = 32;
/** A move takes out at most this many customers. */
export const MOST_REMOVED = 60;

/** The length of all routes, as of the last kept move. */
export let cost: i64 = 0;
export let infeasibleRoutes: i32 = 0;
export let routesInUse: i32 = 0;
/** What the move so far adds to the cost and the penalties. */
export let delta: i64 = 0;
export const touched: List<Route> = changetype<List<Route>>(memory.data(8 * MOST_REMOVED + 64, 16));
/** Their depots. */
export const touchedDepots: List<Stop> = changetype<List<Stop>>(
  memory.data(8 * MOST_REMOVED + 96, 16),
);
export let touchedCount: i32 = 0;

let opened: i32 = 0;
let journal: usize = 0;
let journalEnd: usize = 0;

/** Forgets all routes' totals; the caller empties the routes. */
export function resetMoves(): void {
  if (journal === 0) journal = heap.alloc(ENTRY_BYTES * (4 * customers + 16 * MOST_REMOVED));
  journalEnd = journal;
  cost = 0;
  infeasibleRoutes = 0;
  routesInUse = 0;
}

/** Call it before changing a stop's links. */
export function record(stop: Stop): void {
  v128.store(journalEnd, v128.load(changetype<usize>(stop)));
  store<Stop>(journalEnd, stop, 16);
  journalEnd += ENTRY_BYTES;
}

/** Makes `to` follow `from`, and returns what that adds to the length. */
export function link(from: Stop, to: Stop): i32 {
  record(from);
  record(to);
  const leg = distance(from, to);
  const added = leg - from.leg;
  from.next = to;
  from.leg = leg;
  to.previous = from;
  return added;
}

export function touch(route: Route): void {
  if (route.touched) return;
  route.touched = true;
  route.savedRoom = route.room;
  route.savedLengthLeft = route.lengthLeft;
  route.savedPenalty = route.penalty;
  route.savedSize = route.size;
  touchedDepots.put(touchedCount, route.depot);
  touched.put(touchedCount++, route);
  if (route.size === 0) opened++;
}

/** Accounts for what a touched route has gained; a loss is negative. */
export function account(route: Route, stops: i32, load: i64, length: i64, service: i64): void {
  const before = route.penalty;
  route.size += stops;
  route.update(route.room - load, route.lengthLeft - length - service);
  delta += length + route.penalty - before;
}

/** The slot of an empty route that this move has not touched; `vehicles` if there is none. */
export function spareSlot(): i32 {
  return min(routesInUse + opened, vehicles);
}

function swapSlots(route: Route, slot: i32): void {
  const other = fleet.at(slot);
  fleet.put(route.slot, other);
  depots.put(route.slot, other.depot);
  depots.put(slot, route.depot);
  other.slot = route.slot;
  fleet.put(slot, route);
  route.slot = slot;
}

function close(route: Route): void {
  swapSlots(route, --routesInUse);
  route.margin = 0;
  route.restore(route.room, route.lengthLeft, 0);
}

function finish(): void {
  journalEnd = journal;
  touchedCount = 0;
  opened = 0;
  delta = 0;
}

export function keep(): void {
  cost += delta;
  for (let index = 0; index < touchedCount; index++) {
    const route = touched.at(index);
    route.touched = false;
    cost -= route.penalty - route.savedPenalty;
    infeasibleRoutes += i32(route.infeasible) - i32((route.savedRoom | route.savedLengthLeft) < 0);
    if (route.size > 0 && route.savedSize === 0) swapSlots(route, routesInUse++);
    if (route.size === 0 && route.savedSize > 0) close(route);
  }
  finish();
}

export function undo(): void {
  const first = journal;
  for (let entry = journalEnd; entry > first; ) {
    entry -= ENTRY_BYTES;
    v128.store(load<usize>(entry, 16), v128.load(entry));
  }
  for (let index = 0; index < touchedCount; index++) {
    const route = touched.at(index);
    route.touched = false;
    route.restore(route.savedRoom, route.savedLengthLeft, route.savedPenalty);
    route.size = route.savedSize;
  }
  finish();
}

/**
 * Keeps the move if it adds no more than `allowed`. It may not close a route that the load needs: while
 * overload is cheap that would pay, and no single customer could then pay for opening it again.
 */
export function settle(allowed: i64): void {
  let routes = routesInUse + opened;
  for (let index = 0; index < touchedCount; index++) routes -= i32(touched.at(index).size === 0);
  if (delta <= allowed && routes >= min(fewestRoutes, routesInUse)) keep();
  else undo();
}
