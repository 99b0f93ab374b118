// The changes that moves are made of. Each keeps a touched route's totals, summaries and value true.
import { CARGO, DURATIONS, KEEPING, NETWORKS, RELOADS, SURVEYED, TIME } from './features';
import { nowhere } from './instance';
import { record } from './journal';
import { END, Route, Stop, VehicleType } from './model';
import { distance, duration, place } from './network';
import { revalue } from './rules/cost';
import { strayIn } from './rules/keeping';
import { NO_LOAD } from './rules/load';
import { join, RELOAD_AFTER, RELOAD_BEFORE } from './rules/reload';
import { forgetTimes, retimeAfter, retimeBefore, setShift } from './rules/schedule';
import { survey } from './survey';

/** Makes `to` follow `from`, and returns the leg's length. */
export function link(from: Stop, to: Stop): f64 {
  record(from);
  record(to);
  to.previous = from;
  if (RELOADS) return join(from.route.type, from, to, from.reloads && to.kind !== END);
  const leg = distance(from, to);
  from.next = to;
  from.leg = leg;
  if (DURATIONS) from.drive = duration(from, to, leg);
  return leg;
}

export function reweigh(route: Route): void {
  if (!CARGO) route.overload = NO_LOAD.overload(route.room);
  revalue(route);
}

/** Puts the stop after `before`, but leaves the tails before it out of date. */
export function linkAfter(before: Stop, stop: Stop): void {
  const route = before.route;
  const after = before.next;
  const skipped = before.leg;
  record(stop);
  stop.route = route;
  route.length += link(before, stop) + link(stop, after) - skipped;
  route.size++;
  if (KEEPING) route.strays += strayIn(route.type, stop);
  route.room.remainder(route.room, stop.demand);
  if (TIME) {
    forgetTimes(stop);
    retimeAfter(before);
  }
  reweigh(route);
}

export function insertAfter(before: Stop, stop: Stop): void {
  linkAfter(before, stop);
  if (TIME) retimeBefore(stop.next);
  if (SURVEYED) survey(stop.route);
}

/** The same, with these reloads on its two legs. */
export function insertReloading(before: Stop, stop: Stop, way: i32): void {
  record(before);
  record(stop);
  before.reloads = (way & RELOAD_BEFORE) !== 0;
  stop.reloads = (way & RELOAD_AFTER) !== 0;
  insertAfter(before, stop);
}

/** Works out what follows from a new leg between these two. */
function settle(before: Stop, after: Stop): void {
  if (TIME) {
    retimeAfter(before);
    retimeBefore(after);
  }
  reweigh(before.route);
  if (SURVEYED) survey(before.route);
}

/** Adds or drops the reload after a customer. */
export function setReload(stop: Stop, reloads: bool): void {
  const old = stop.leg;
  record(stop);
  stop.reloads = reloads;
  stop.route.length += link(stop, stop.next) - old;
  settle(stop, stop.next);
}

/** Takes out the `count` customers after `before`. A reload among them stays, after `before`. */
export function removeAfter(before: Stop, count: i32): void {
  const route = before.route;
  let length = before.leg;
  let stop = before.next;
  for (let taken = 0; taken < count; taken++) {
    record(stop);
    stop.route = nowhere;
    if (KEEPING) route.strays -= strayIn(route.type, stop);
    route.room.merge(route.room, stop.demand);
    length += stop.leg;
    if (RELOADS && stop.reloads && before !== route.start) {
      record(before);
      before.reloads = true;
    }
    stop = stop.next;
  }
  route.length += link(before, stop) - length;
  route.size -= count;
  settle(before, stop);
}

/** Adds up the heads' loads and lengths afresh, which also clears the rounding that changes leave. */
export function summarise(route: Route): void {
  let last = route.start;
  let length = last.leg;
  for (let stop = last.next, end = route.end; stop !== end; stop = stop.next) {
    stop.headLoad.merge(last.headLoad, stop.demand);
    stop.headLength = length;
    length += stop.leg;
    last = stop;
  }
  route.length = length;
  if (!CARGO) route.room.remainder(route.type.capacity, last.headLoad);
  reweigh(route);
}

/** Gives the route's two ends what depends on its type and lies outside the journal. */
export function restoreEnds(route: Route): void {
  place(route.start, route.type.start.node);
  place(route.end, route.type.end.node);
  route.end.closes = route.type.shiftEnd;
  if (NETWORKS) route.network = route.type.network;
}

/** Works everything out again, for stops that were relinked or a type that has changed. */
export function rebuild(route: Route, type: VehicleType): void {
  const start = route.start;
  const end = route.end;
  record(start);
  record(end);
  route.type = type;
  route.costPerDistance = type.costPerDistance;
  restoreEnds(route);
  link(end.previous, end);
  let length = link(start, start.next);
  let size = 0;
  let trips = 1;
  route.room.copy(type.capacity);
  if (KEEPING) route.strays = 0;
  for (let stop = start.next; stop !== end; stop = stop.next) {
    record(stop);
    stop.route = route;
    // The type may have another depot, fewer trips, or other roads.
    if (RELOADS && stop.reloads) join(type, stop, stop.next, ++trips <= type.maxTrips);
    else if (NETWORKS) link(stop, stop.next);
    route.room.remainder(route.room, stop.demand);
    length += stop.leg;
    size++;
    if (KEEPING) route.strays += strayIn(type, stop);
    if (TIME) forgetTimes(stop);
  }
  route.length = length;
  route.size = size;
  if (TIME) setShift(route);
  settle(start, end);
}

/** Makes it an empty route of this type. */
export function clear(route: Route, type: VehicleType): void {
  route.start.next = route.end;
  route.end.previous = route.start;
  rebuild(route, type);
}
