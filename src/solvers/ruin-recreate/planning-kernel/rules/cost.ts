// What a route costs, and what the search takes it to be worth while it breaks rules.
import {
  EVEN_HOURS,
  EVEN_STOPS,
  HOURS,
  KEEPING,
  LENGTH_LIMITS,
  STOP_LIMITS,
  SURVEYED,
  TIME,
} from '../features';
import { Route, VehicleType } from '../model';
import { burden } from './balance';
import { hoursCost } from './hours';
import { strayCharge } from './keeping';
import { excessLength } from './length';
import { Load } from './load';
import { excessStops } from './stops';

function drivingCost(type: VehicleType, length: f64): f64 {
  return type.fixedCost + type.costPerDistance * length;
}

export function costOf(route: Route): f64 {
  const cost = drivingCost(route.type, route.length);
  return HOURS ? cost + hoursCost(route.type, route.duration) : cost;
}

/** What a duration adds to a route's value. */
export function valueOfHours(type: VehicleType, duration: f64): f64 {
  return hoursCost(type, duration) + (EVEN_HOURS ? burden(duration) : 0);
}

/** What so many more stops add to a route's value, wherever they go. */
export function crowding(route: Route, stops: i32): f64 {
  const size = route.size;
  const tooMany = excessStops(route.type, size + stops) - excessStops(route.type, size);
  return route.loadPrice * tooMany + (EVEN_STOPS ? burden(size + stops) - burden(size) : 0);
}

/** The value, at `route`'s prices and with its stops and hours, of this type driving this load so far. */
export function quote(route: Route, type: VehicleType, load: Load, length: f64): f64 {
  let value =
    drivingCost(type, length) + type.rent + route.loadPrice * load.overload(type.capacity);
  if (HOURS) value += hoursCost(type, route.duration);
  if (STOP_LIMITS) value += route.loadPrice * excessStops(type, route.size);
  return LENGTH_LIMITS ? value + route.lengthPrice * excessLength(type, length) : value;
}

export function overloadOf(route: Route): f64 {
  return STOP_LIMITS ? route.overload + excessStops(route.type, route.size) : route.overload;
}

export function latenessOf(route: Route): f64 {
  return SURVEYED ? route.warp + route.overrun : route.warp;
}

/** What a route's penalty for length grows by, with this detour. */
export function lengthCharge(route: Route, detour: f64): f64 {
  const longer = excessLength(route.type, route.length + detour);
  return route.lengthPrice * (longer - excessLength(route.type, route.length));
}

export function penaltyOf(route: Route): f64 {
  let penalty = route.loadPrice * overloadOf(route);
  if (TIME) penalty += route.timePrice * latenessOf(route);
  if (LENGTH_LIMITS) penalty += route.lengthPrice * excessLength(route.type, route.length);
  return penalty;
}

/** The value of a route that is driven, even if it is empty. */
export function valueIfDriven(route: Route): f64 {
  let value = costOf(route) + route.type.rent + penaltyOf(route);
  if (KEEPING) value += strayCharge(route.strays);
  if (EVEN_HOURS) value += burden(route.duration);
  return EVEN_STOPS ? value + burden(route.size) : value;
}

/** Call it after a route's totals or prices have changed. */
export function revalue(route: Route): void {
  route.value = route.size > 0 ? valueIfDriven(route) : 0;
}

export function breaksARule(route: Route): bool {
  return (
    overloadOf(route) > 0 || latenessOf(route) > 0 || excessLength(route.type, route.length) > 0
  );
}
