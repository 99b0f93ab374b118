// The rule that an order stays with its vehicle. Breaking it leaves a route feasible, but has a weight.
import { KEEPING } from '../features';
import { Route, Stop, VehicleType } from '../model';

/** What the objective adds for a stop on another vehicle, and for one on none. */
export let moveWeight: f64 = 0;
let dropWeight: f64 = 0;
/** What the search takes those to be. */
let perMove: f64 = 0;
let perDrop: f64 = 0;

export function defineKeeping(move: f64, drop: f64): void {
  moveWeight = move;
  dropWeight = drop;
  chargeMoves(move, drop);
}

/** Call `adjustPrices` next. */
export function chargeMoves(move: f64, drop: f64): void {
  perMove = move;
  perDrop = drop;
}

export function isKept(stop: Stop): bool {
  return KEEPING && changetype<usize>(stop.keeper) !== 0;
}

/** 1 if the stop should stay with another vehicle than this, and otherwise 0. */
export function strayIn(type: VehicleType, stop: Stop): u16 {
  return u16(isKept(stop) && stop.keeper !== type);
}

/** What the search takes so many stops on other vehicles to cost. */
export function strayCharge(strays: u16): f64 {
  return perMove * f64(strays);
}

/** What the stop's absence adds to the objective beside its prize, and what the search makes of that. */
export function dropCost(stop: Stop): f64 {
  return isKept(stop) ? dropWeight : 0;
}

export function dropCharge(stop: Stop): f64 {
  return isKept(stop) ? perDrop : 0;
}

/** Whether some customer after `last` is with the vehicle that should keep it. */
export function keepsAnyAfter(last: Stop): bool {
  const route = last.route;
  for (let stop = last.next; stop !== route.end; stop = stop.next) {
    if (stop.keeper === route.type) return true;
  }
  return false;
}

/** The route of the vehicle that should keep the stop; null if that drives none. */
export function homeOf(stop: Stop): Route {
  const route = stop.keeper.lastRoute;
  const driven = changetype<usize>(route) !== 0 && route.type === stop.keeper && route.size > 0;
  return driven ? route : changetype<Route>(0);
}
