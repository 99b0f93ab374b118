// Each stop keeps its earliest and latest time, so that an insertion is tested in constant time.
// A break may be taken anywhere on a leg, so each time is kept twice: owing the break, and not.
import { distance, duration, mayServe } from './instance';
import { NEVER, Route, Stop, VehicleType } from './model';

export function later(a: f64, b: f64): f64 {
  return a > b ? a : b;
}

export function sooner(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

export function link(from: Stop, to: Stop): void {
  from.next = to;
  to.previous = from;
  from.leg = distance(from.node, to.node);
  from.drive = duration(from.node, to.node, from.leg);
}

/** Gives the route's two ends the type's depots. */
export function setType(route: Route, type: VehicleType): void {
  route.type = type;
  route.head.node = type.start;
  route.tail.node = type.end;
  link(route.head, route.head.next);
  link(route.tail.previous, route.tail);
}

/** The earliest arrival with no break owed, having left at `free`, or at `owing` and rested on the way. */
export function arrival(type: VehicleType, free: f64, owing: f64, travel: f64): f64 {
  if (owing > type.breakLatest) return free + travel;
  return sooner(free + travel, later(owing + travel, type.breakEarliest) + type.breakDuration);
}

/** When the stop can be left after arriving at `time`; NEVER if its window has closed. */
export function departure(stop: Stop, time: f64): f64 {
  return time > stop.closes ? NEVER : later(time, stop.opens) + stop.service;
}

function latestBegin(stop: Stop, leaveBy: f64): f64 {
  const begin = sooner(stop.closes, leaveBy - stop.service);
  return begin < stop.opens ? -NEVER : begin;
}

/** Works out the route's totals and times afresh. Returns whether it keeps every rule. */
export function refresh(route: Route): bool {
  const type = route.type;
  const head = route.head;
  const tail = route.tail;
  const rests = type.breakDuration > 0;
  let free = rests ? NEVER : type.shiftStart;
  let owing = rests ? type.shiftStart : NEVER;
  let length = head.leg;
  let size = 0;
  let skilled = true;
  head.earliest = free;
  head.earliestOwing = owing;
  route.set(type.a, type.b, type.c, type.d);
  for (let stop = head.next; stop !== tail; stop = stop.next) {
    const travel = stop.previous.drive * type.pace;
    free = departure(stop, arrival(type, free, owing, travel));
    if (rests) owing = departure(stop, owing + travel);
    stop.earliest = free;
    stop.earliestOwing = owing;
    stop.route = route;
    route.set(route.a - stop.a, route.b - stop.b, route.c - stop.c, route.d - stop.d);
    length += stop.leg;
    skilled = skilled && mayServe(type, stop);
    size++;
  }
  route.size = size;
  route.length = length;
  route.cost = size > 0 ? type.fixedCost + type.costPerDistance * length : 0;

  tail.latest = type.shiftEnd;
  tail.latestOwing = sooner(type.shiftEnd, type.breakLatest);
  for (let stop = tail.previous; stop !== head; stop = stop.previous) {
    const next = stop.next;
    const travel = stop.drive * type.pace;
    stop.latest = latestBegin(stop, next.latest - travel);
    if (!rests) continue;
    const restBy = next.latest - type.breakDuration;
    const resting =
      restBy < type.breakEarliest ? -NEVER : sooner(type.breakLatest, restBy - travel);
    stop.latestOwing = latestBegin(stop, later(next.latestOwing - travel, resting));
  }
  const last = tail.previous;
  const onTime = reaches(type, free, owing, last.drive * type.pace, tail);
  const roomy = route.a >= 0 && route.b >= 0 && route.c >= 0 && route.d >= 0;
  return size === 0 || (onTime && roomy && skilled && length <= type.maxDistance);
}

/** Whether a vehicle that leaves at these times can still serve `next` and all that follows. */
export function reaches(type: VehicleType, free: f64, owing: f64, travel: f64, next: Stop): bool {
  // A route that ends at its last customer has no last leg to rest on.
  const freed = next.node < 0 ? free : arrival(type, free, owing, travel);
  return freed <= next.latest || (owing < NEVER && owing + travel <= next.latestOwing);
}
