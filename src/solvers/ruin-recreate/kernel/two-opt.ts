// Moves that cut two legs and join the ends the other way: 2-opt in a route, 2-opt* between two.
import { TWO_OPT_NEIGHBOURS } from '../tuning';
import {
  capacity,
  customers,
  distance,
  neighbour,
  neighbourCount,
  serviceOf,
  symmetric,
} from './instance';
import { List } from './list';
import { Route, Stop } from './model';
import { account, link, settle, touch, touchedCount } from './move';
import { below, bits } from './random';
import { holeCount, holes } from './ruin';

/** The new order of the routes being rebuilt. */
let sequence: List<Stop> = changetype<List<Stop>>(0);
let length: i32 = 0;

export function prepareTwoOpt(): void {
  sequence = List.of<Stop>(customers);
}

function appendForward(first: Stop): void {
  for (let stop = first; stop.node !== 0; stop = stop.next) sequence.put(length++, stop);
}

function appendBackward(first: Stop): void {
  for (let stop = first; stop.node !== 0; stop = stop.previous) sequence.put(length++, stop);
}

/** Makes sequence[from..to) the part of the route that follows `before`. */
function replaceTail(before: Stop, route: Route, from: i32, to: i32): void {
  let load: i64 = 0;
  let added: i64 = 0;
  let service: i64 = 0;
  for (let index = from; index < to; index++) {
    const stop = sequence.at(index);
    link(before, stop);
    stop.route = route;
    added += before.leg;
    load += stop.demand;
    service += serviceOf(stop);
    before = stop;
  }
  link(before, route.depot);
  account(route, to - from, load, added + before.leg, service);
}

/** Takes the customers after `before` out of their route's totals. */
function writeOffTail(before: Stop): void {
  let count = 0;
  let load: i64 = 0;
  let legs: i64 = before.leg;
  let service: i64 = 0;
  for (let stop = before.next; stop.node !== 0; stop = stop.next) {
    count++;
    load += stop.demand;
    legs += stop.leg;
    service += serviceOf(stop);
  }
  touch(before.route);
  account(before.route, -count, -load, -legs, -service);
}

/** Joins the head that ends at `a` to the tail after `b`, or if `turned`, to b's head backwards. */
function exchangeTails(a: Stop, b: Stop, turned: bool): void {
  const first = a.route;
  const second = b.route;
  length = 0;
  if (turned) appendBackward(b);
  else appendForward(b.next);
  const middle = length;
  if (turned) {
    for (let stop = first.depot.previous; stop !== a; stop = stop.previous) {
      sequence.put(length++, stop);
    }
  }
  appendForward(turned ? b.next : a.next);
  const kept = turned ? second.depot : b;
  writeOffTail(a);
  writeOffTail(kept);
  replaceTail(a, first, 0, middle);
  replaceTail(kept, second, middle, length);
}

function headLoad(last: Stop): i64 {
  let load: i64 = 0;
  for (let stop = last; stop.node !== 0; stop = stop.previous) load += stop.demand;
  return load;
}

/** The penalties that an exchange of tails would add, by the loads alone. */
function exchangePenalty(a: Stop, b: Stop, turned: bool): i64 {
  const first = a.route;
  const second = b.route;
  const head = headLoad(b);
  const room = capacity - headLoad(a) - (turned ? head : capacity - second.room - head);
  const after = first.penaltyAt(room, 0) + second.penaltyAt(first.room + second.room - room, 0);
  return after - first.penalty - second.penalty;
}

/** Turns round the customers between the legs that leave `a` and `b`, in either order. */
function reverseBetween(a: Stop, b: Stop): void {
  let stop = a.next;
  while (stop !== b && stop.node !== 0) stop = stop.next;
  const inOrder = stop === b && b.node !== 0;
  const before = inOrder ? a : b;
  const last = inOrder ? b : a;
  const after = last.next;
  length = 0;
  for (stop = last; stop !== before; stop = stop.previous) sequence.put(length++, stop);
  touch(a.route);
  let added: i64 = 0;
  stop = before;
  for (let index = 0; index < length; index++) {
    added += link(stop, sequence.at(index));
    stop = stop.next;
  }
  account(a.route, 0, 0, added + link(stop, after), 0);
}

/** Tries one move that makes `seed` and a near customer adjacent, and keeps it within `allowed`. */
export function twoOpt(seed: Stop, allowed: i64): void {
  const near = neighbour(seed, below(min(neighbourCount, TWO_OPT_NEIGHBOURS)));
  const draw = bits();
  const sameRoute = near.route === seed.route;
  const turned = sameRoute || (symmetric && (draw & (1 << 31)) !== 0);
  const back = (draw & (1 << 30)) !== 0;
  const a = back ? seed.previous : seed;
  const b = back === turned ? near.previous : near;
  const joined = turned
    ? distance(a, b) + distance(a.next, b.next)
    : distance(a, b.next) + distance(b, a.next);
  const added = i64(joined - a.leg - b.leg);
  if (added > allowed + seed.route.penalty + near.route.penalty) return;
  if (sameRoute) {
    if (a.next === b || b.next === a) return;
    reverseBetween(a, b);
  } else {
    if (added + exchangePenalty(a, b, turned) > allowed) return;
    exchangeTails(a, b, turned);
  }
  settle(allowed);
}

/** Exchanges the tails of two ruined routes at their holes, where the loads then nearly fit. */
export function crossRuinedRoutes(): void {
  if (touchedCount < 2) return;
  const a = holes.at(0);
  const b = holes.at(1 + below(holeCount - 1));
  if (a.route === b.route) return;
  const turned = symmetric && below(2) === 0;
  if (exchangePenalty(a, b, turned) <= a.leg) exchangeTails(a, b, turned);
}
