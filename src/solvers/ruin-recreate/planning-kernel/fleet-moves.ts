// Changes of vehicle. Greedy insertion would never pay for a larger or a further one, so chance must.
import { below } from '../kernel/random';
import { MOST_EMPTIED, TYPES_QUOTED } from '../planning/tuning';
import { KEEPING, MIXED_FLEET, RELOADS, TIME } from './features';
import { typeCount, types } from './instance';
import { Route, Stop, VehicleType } from './model';
import { canOpen, changeType, loose, looseCount, open, touched, touchedCount } from './move';
import { distance } from './network';
import { resetPrices } from './prices';
import { empty, holeCount, holes, takeOut } from './ruin';
import { overloadOf, quote } from './rules/cost';
import { keepsAnyAfter } from './rules/keeping';
import { Load } from './rules/load';
import { mayServe, mayServeAfter } from './rules/skills';
import { isFree, plant } from './whole-orders';

const carried: Load = changetype<Load>(memory.data(offsetof<Load>(), 16));

function weigh(route: Route): Load {
  carried.remainder(route.type.capacity, route.room);
  return carried;
}

/** Gives a touched route the spare vehicle that drives it for least. */
export function economise(route: Route): void {
  if (route.size === 0 || (KEEPING && keepsAnyAfter(route.start))) return;
  const own = route.type;
  const load = weigh(route);
  const first = route.start.next;
  const last = route.end.previous;
  const between = route.length - route.start.leg - last.leg;
  // Another type's hours may suit a late route better, which only trying it shows.
  let least = TIME && below(4) === 0 ? route.value : quote(route, own, load, route.length);
  let best = own;
  let index = typeCount > TYPES_QUOTED ? below(typeCount) : 0;
  for (let tried = min(typeCount, TYPES_QUOTED); tried > 0; tried--) {
    const type = types.at(index);
    index = index + 1 === typeCount ? 0 : index + 1;
    if (type === own || type.spare === 0 || (RELOADS && type.maxTrips < route.trips)) continue;
    const length = distance(type.start, first) + between + distance(last, type.end);
    const value = quote(route, type, load, length);
    if (value >= least || !mayServeAfter(type, route.start)) continue;
    least = value;
    best = type;
  }
  if (best === own) return;
  const before = route.value;
  changeType(route, best);
  if (route.value > before) changeType(route, own);
}

export function economiseTouched(): void {
  for (let index = 0; MIXED_FLEET && index < touchedCount; index++) economise(touched.at(index));
}

/** Starts a route with one of the loose customers. */
function openWithLoose(type: VehicleType): void {
  if (type.spare === 0 || looseCount === 0 || !canOpen()) return;
  const stop = loose.at(below(looseCount));
  if (!isFree(stop) || !mayServe(type, stop)) return;
  const route = open(type);
  resetPrices(route);
  plant(route, stop);
}

function holeIn(route: Route): Stop {
  for (let index = 0; index < holeCount; index++) {
    if (holes.at(index).route === route) return holes.at(index);
  }
  return route.start;
}

/** Widens the route's hole until its load fits. */
function shed(route: Route): void {
  let before = holeIn(route);
  for (let taken = 0; overloadOf(route) > 0 && route.size > 0 && taken < MOST_EMPTIED; taken++) {
    if (before.next === route.end || (before !== route.start && below(2) === 0)) {
      before = before.previous;
    }
    takeOut(before, 1);
  }
}

/** Puts a route on this type, and takes out the customers that the type may not serve. */
function refit(route: Route, type: VehicleType): void {
  for (let before = route.start; before.next !== route.end; ) {
    if (mayServe(type, before.next)) before = before.next;
    else takeOut(before, 1);
  }
  changeType(route, type);
  shed(route);
}

/** Empties the other ruined routes whose load fits the room in this one. */
function absorbOthers(route: Route): void {
  for (let index = 0; index < touchedCount; index++) {
    const other = touched.at(index);
    if (other === route || other.size > MOST_EMPTIED) continue;
    if (weigh(other).overload(route.room) > 0) continue;
    empty(other);
    if (below(2) === 0) return;
  }
}

function randomType(): VehicleType {
  return types.at(below(typeCount));
}

/** Gives a ruined route another vehicle: a larger one takes in others, a smaller one may get a partner. */
function replaceVehicle(route: Route): void {
  const type = randomType();
  if (type === route.type || type.spare === 0) return;
  const larger = type.capacity.total > route.type.capacity.total;
  refit(route, type);
  if (larger) absorbOthers(route);
  else if (below(2) === 0) openWithLoose(randomType());
  if (route.size === 0) fill(route);
}

/** An emptied route must get its first customer by force too. */
function fill(route: Route): void {
  const stop = loose.at(below(looseCount));
  if (isFree(stop) && mayServe(route.type, stop)) plant(route, stop);
}

function swapVehicles(a: Route, b: Route): void {
  const type = a.type;
  if (type === b.type) return;
  refit(a, b.type);
  refit(b, type);
}

/** Changes the vehicles of the routes that have just been ruined. */
export function shakeFleet(): void {
  const draw = touchedCount === 0 ? 0 : below(MIXED_FLEET ? 8 : 2);
  if (draw === 0) {
    openWithLoose(randomType());
    return;
  }
  const index = below(touchedCount);
  const route = touched.at(index);
  if (draw === 1) {
    // Only emptying a route saves its vehicle.
    if (route.size <= MOST_EMPTIED) empty(route);
  } else if (draw < 4 && touchedCount > 1) {
    swapVehicles(route, touched.at(index === 0 ? 1 : 0));
  } else replaceVehicle(route);
}
