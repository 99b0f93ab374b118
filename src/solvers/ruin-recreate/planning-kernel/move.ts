// A move is a series of changes to the routes that is then kept or undone as a whole.
import { List } from '../kernel/list';
import { absenceCost, markAbsent, markPresent } from './absence';
import { greater } from './bounds';
import { EVEN_HOURS, EVEN_STOPS, KEEPING, MIXED_FLEET, SURVEYED } from './features';
import { customers, fleet, nowhere, routeLimit, typeCount, vehicles } from './instance';
import { clearJournal, moveNumber, prepareJournal, restoreStops } from './journal';
import { Route, Stop, VehicleType } from './model';
import { clear, rebuild, restoreEnds, summarise } from './route';
import { addedImbalance, burden, eighthPower, keepPowers, workOf } from './rules/balance';
import { breaksARule, costOf } from './rules/cost';
import { moveWeight } from './rules/keeping';
import { resummarise } from './survey';

/** The part of a route that a move may change. */
const STATE_BYTES: usize = 112;

/** The routes' costs and the prizes of the absent, as of the last kept move. Its rounding drifts. */
export let runningCost: f64 = 0;
export let routesInUse: i32 = 0;
export let infeasibleRoutes: i32 = 0;

export let touched: List<Route> = changetype<List<Route>>(0);
export let touchedCount: i32 = 0;
/** The customers that this move has taken out, or tries to bring in. */
export let loose: List<Stop> = changetype<List<Stop>>(0);
export let looseCount: i32 = 0;

let savedStates: usize = 0;
let opened: i32 = 0;

export function prepareMoves(): void {
  prepareJournal(customers + 2 * (vehicles + typeCount));
  loose = List.of<Stop>(customers);
  touched = List.of<Route>(vehicles);
  savedStates = heap.alloc(STATE_BYTES * vehicles);
}

export function setRunningCost(cost: f64): void {
  runningCost = cost;
}

/** Frees every vehicle. The caller then marks every customer absent. */
export function clearRoutes(): void {
  for (let slot = 0; slot < routesInUse; slot++) {
    const route = fleet.at(slot);
    route.type.spare++;
    route.size = 0;
    route.cost = 0;
    route.infeasible = false;
  }
  routesInUse = 0;
  infeasibleRoutes = 0;
}

export function loosen(stop: Stop): void {
  if (stop.loosenedIn === moveNumber) return;
  stop.loosenedIn = moveNumber;
  loose.put(looseCount++, stop);
}

function copyState(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
  v128.store(to, v128.load(from, 64), 64);
  if (SURVEYED || KEEPING) {
    v128.store(to, v128.load(from, 80), 80);
    v128.store(to, v128.load(from, 96), 96);
  }
}

/** Call it before changing a route. */
export function touch(route: Route): void {
  if (route.touched) return;
  const saved = savedStates + STATE_BYTES * touchedCount;
  copyState(saved, changetype<usize>(route));
  route.saved = changetype<Route>(saved);
  touched.put(touchedCount++, route);
}

function addedPowers(): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < touchedCount; index++) {
    const route = touched.at(index);
    sum += eighthPower(workOf(route)) - eighthPower(workOf(route.saved));
  }
  return sum;
}

/** What the move so far has added to the routes' values, with the true price of uneven work for their burdens. */
export function delta(): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < touchedCount; index++) {
    const route = touched.at(index);
    sum += route.value - route.saved.value;
    if (EVEN_HOURS || EVEN_STOPS) sum -= burden(workOf(route)) - burden(workOf(route.saved));
  }
  return EVEN_HOURS || EVEN_STOPS ? sum + addedImbalance(addedPowers()) : sum;
}

/** What the dearest route that the move has changed cost before it. */
export function touchedCost(): f64 {
  let most: f64 = 0;
  for (let index = 0; index < touchedCount; index++) most = greater(most, touched.at(index).cost);
  return most;
}

export function canOpen(): bool {
  return routesInUse + opened < routeLimit;
}

/** The route that `open` would give. Until then it may be used to try out a type. */
export function spareRoute(): Route {
  return fleet.at(routesInUse + opened);
}

/** An empty route that holds a vehicle of this type until the move ends. */
export function open(type: VehicleType): Route {
  const route = spareRoute();
  opened++;
  type.spare--;
  clear(route, type);
  touch(route);
  return route;
}

/** Gives a touched route another vehicle. The caller sees to it that no type is overdrawn. */
export function changeType(route: Route, type: VehicleType): void {
  route.type.spare++;
  type.spare--;
  rebuild(route, type);
}

function swapSlots(route: Route, slot: i32): void {
  const other = fleet.at(slot);
  other.slot = route.slot;
  route.slot = slot;
  fleet.put(other.slot, other);
  fleet.put(slot, route);
}

function finish(): void {
  for (let index = 0; index < touchedCount; index++) touched.at(index).saved = changetype<Route>(0);
  touchedCount = 0;
  looseCount = 0;
  opened = 0;
  clearJournal();
}

function keepRoute(route: Route): void {
  const used = route.size > 0;
  if (used) summarise(route);
  else route.type.spare++;
  if (used && route.saved.size === 0) swapSlots(route, routesInUse++);
  if (!used && route.saved.size > 0) swapSlots(route, --routesInUse);
  const cost = used ? costOf(route) : 0;
  const infeasible = used && breaksARule(route);
  runningCost += cost - route.cost;
  if (KEEPING) runningCost += moveWeight * (f64(route.strays) - f64(route.saved.strays));
  if (KEEPING && used) route.type.lastRoute = route;
  infeasibleRoutes += i32(infeasible) - i32(route.infeasible);
  route.cost = cost;
  route.infeasible = infeasible;
}

export function keep(): void {
  if (EVEN_HOURS || EVEN_STOPS) {
    runningCost += addedImbalance(addedPowers());
    keepPowers(addedPowers());
  }
  for (let index = 0; index < touchedCount; index++) keepRoute(touched.at(index));
  for (let index = 0; index < looseCount; index++) {
    const stop = loose.at(index);
    const served = stop.route !== nowhere;
    if (served === stop.absence < 0) continue;
    if (served) markPresent(stop);
    else markAbsent(stop);
    runningCost += served ? -absenceCost(stop) : absenceCost(stop);
  }
  finish();
}

export function undo(): void {
  restoreStops();
  for (let index = 0; index < touchedCount; index++) {
    const route = touched.at(index);
    const type = route.type;
    type.spare++;
    copyState(changetype<usize>(route), changetype<usize>(route.saved));
    if (route.size > 0) route.type.spare--;
    if (MIXED_FLEET && route.type !== type) restoreEnds(route);
    if (SURVEYED && route.size > 0) resummarise(route);
  }
  finish();
}
