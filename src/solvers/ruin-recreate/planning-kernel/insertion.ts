import { below, chance } from '../kernel/random';
import { blinkRate } from '../kernel/settings';
import {
  distance,
  duration,
  fleet,
  mayServe,
  neighbour,
  neighbourCount,
  nowhere,
  typeCount,
  types,
} from './instance';
import { NEVER, Route, Stop, VehicleType } from './model';
import { canOpen, open, routesInUse, touch, touched, touchedCount } from './move';
import { arrival, departure, link, reaches, refresh, sooner } from './route';

const NEAREST = 16;
/** How many more routes and types an insertion tries, so that its time does not grow with the fleet. */
const FAR_ROUTES = 40;
const SOME_TYPES = 6;

let insertion: i32 = 0;
let cheapest: f64 = 0;
let place: Stop = changetype<Stop>(0);

function tryRoute(route: Route, stop: Stop): void {
  if (route.seen === insertion) return;
  route.seen = insertion;
  const type = route.type;
  if (!route.holds(stop) || !mayServe(type, stop)) return;
  // A vehicle that this move chose by chance counts as paid for, or it would never get a customer.
  const chosen = route.savedSize === 0 || route.savedType !== type;
  const opening = type.costPerDistance * route.head.leg + (chosen ? 0 : type.fixedCost);
  const base = route.size === 0 ? opening : 0;
  const range = type.maxDistance - route.length;
  const ready = stop.opens + stop.service;
  for (let before = route.head; before !== route.tail; before = before.next) {
    const after = before.next;
    if (sooner(before.earliest, before.earliestOwing) > stop.closes) return;
    if (after.latest < ready) continue;
    const into = distance(before.node, stop.node);
    const onward = distance(stop.node, after.node);
    const detour = into + onward - before.leg;
    const added = base + detour * type.costPerDistance;
    if (added >= cheapest || detour > range) continue;
    const travel = duration(before.node, stop.node, into) * type.pace;
    const free = departure(stop, arrival(type, before.earliest, before.earliestOwing, travel));
    const owing = departure(stop, before.earliestOwing + travel);
    if (!reaches(type, free, owing, duration(stop.node, after.node, onward) * type.pace, after))
      continue;
    if (cheapest < stop.prize && chance(blinkRate)) continue;
    cheapest = added;
    place = before;
  }
}

/** What a trip to this stop alone costs; NEVER if the type cannot make it. */
export function tripCost(type: VehicleType, stop: Stop): f64 {
  if (!type.holds(stop) || !mayServe(type, stop)) return NEVER;
  const out = distance(type.start, stop.node);
  const back = distance(stop.node, type.end);
  const rests = type.breakDuration > 0;
  const travel = duration(type.start, stop.node, out) * type.pace;
  const setOff = rests ? type.shiftStart : NEVER;
  const free = departure(stop, arrival(type, rests ? NEVER : type.shiftStart, setOff, travel));
  const owing = departure(stop, setOff + travel);
  const home = duration(stop.node, type.end, back) * type.pace;
  const rested = type.end < 0 ? free : arrival(type, free, owing, home);
  const onTime = rested <= type.shiftEnd || owing + home <= sooner(type.shiftEnd, type.breakLatest);
  if (!onTime || out + back > type.maxDistance) return NEVER;
  return type.fixedCost + type.costPerDistance * (out + back);
}

/** Opens a route for the stop if that is cheaper than its best place. */
function tryNewRoute(stop: Stop): void {
  const first = below(typeCount);
  let chosen = -1;
  for (
    let tried = 0;
    tried < typeCount && (tried < SOME_TYPES || cheapest >= stop.prize);
    tried++
  ) {
    const type = types.at((first + tried) % typeCount);
    const trip = type.spare > 0 && type.fixedCost < cheapest ? tripCost(type, stop) : NEVER;
    if (trip >= cheapest) continue;
    cheapest = trip;
    chosen = type.index;
  }
  if (chosen >= 0) place = open(types.at(chosen)).head;
}

export function unlink(stop: Stop): void {
  link(stop.previous, stop.next);
  stop.route = nowhere;
}

/** Returns whether the route keeps every rule with the stop; if not, it is left as it was. */
export function insertAfter(before: Stop, stop: Stop): bool {
  const route = before.route;
  touch(route);
  link(stop, before.next);
  link(before, stop);
  if (refresh(route)) return true;
  unlink(stop);
  refresh(route);
  return false;
}

/** Puts the stop in its cheapest place, if it has one that is worth its prize. */
export function insert(stop: Stop): bool {
  nowhere.seen = ++insertion;
  cheapest = stop.prize;
  for (let index = 0; index < touchedCount; index++) tryRoute(touched.at(index), stop);
  for (let rank = 0; rank < neighbourCount && (rank < NEAREST || cheapest >= stop.prize); rank++) {
    tryRoute(neighbour(stop, rank).route, stop);
  }
  const first = below(routesInUse);
  for (let tried = 0; tried < min(routesInUse, cheapest < stop.prize ? 2 : FAR_ROUTES); tried++) {
    tryRoute(fleet.at((first + tried) % routesInUse), stop);
  }
  if (canOpen()) tryNewRoute(stop);
  return cheapest < stop.prize && insertAfter(place, stop);
}
