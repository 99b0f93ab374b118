// A move is a series of changes to the routes that is then kept or undone as a whole.
import { List } from '../kernel/model';
import { customers, fleet, nowhere, vehicles } from './instance';
import { Route, Stop, VehicleType } from './model';
import { link, refresh, setType } from './route';

/** The routes' costs and the prizes of the absent, as of the last kept move. */
export let cost: f64 = 0;
export let routesInUse: i32 = 0;
export let absent: List<Stop> = changetype<List<Stop>>(0);
export let absentCount: i32 = 0;
export let touched: List<Route> = changetype<List<Route>>(0);
export let touchedCount: i32 = 0;
/** The customers that this move has taken out or tries to bring in. */
export let loose: List<Stop> = changetype<List<Stop>>(0);
export let looseCount: i32 = 0;

let saved: List<Stop> = changetype<List<Stop>>(0);
let savedCount: i32 = 0;
let opened: i32 = 0;

export function prepareMoves(): void {
  absent = List.of<Stop>(customers);
  loose = List.of<Stop>(customers);
  saved = List.of<Stop>(customers);
  touched = List.of<Route>(vehicles);
}

/** Frees every vehicle. The caller then marks every customer absent. */
export function clearRoutes(): void {
  for (let slot = 0; slot < routesInUse; slot++) {
    fleet.at(slot).type.spare++;
    fleet.at(slot).size = 0;
    fleet.at(slot).cost = 0;
  }
  routesInUse = 0;
  absentCount = 0;
  cost = 0;
}

export function markAbsent(stop: Stop): void {
  stop.route = nowhere;
  stop.absence = absentCount;
  absent.put(absentCount++, stop);
  cost += stop.prize;
}

function markPresent(stop: Stop): void {
  const last = absent.at(--absentCount);
  absent.put(stop.absence, last);
  last.absence = stop.absence;
  stop.absence = -1;
  cost -= stop.prize;
}

export function loosen(stop: Stop): void {
  stop.route = nowhere;
  loose.put(looseCount++, stop);
}

/** Call it before changing a route. */
export function touch(route: Route): void {
  if (route.touched) return;
  route.touched = true;
  route.savedType = route.type;
  route.savedCost = route.cost;
  route.savedSize = route.size;
  route.savedFrom = savedCount;
  touched.put(touchedCount++, route);
  if (route.size === 0) return;
  for (let stop = route.head.next; stop !== route.tail; stop = stop.next)
    saved.put(savedCount++, stop);
}

export function canOpen(): bool {
  return routesInUse + opened < vehicles;
}

/** An empty route that holds a vehicle of this type until the move ends. */
export function open(type: VehicleType): Route {
  const route = fleet.at(routesInUse + opened++);
  touch(route);
  type.spare--;
  route.head.next = route.tail;
  route.tail.previous = route.head;
  setType(route, type);
  refresh(route);
  return route;
}

/** Returns whether the touched route keeps every rule with this vehicle. */
export function changeType(route: Route, type: VehicleType): bool {
  route.type.spare++;
  type.spare--;
  setType(route, type);
  return refresh(route);
}

/** What the move so far has added to the routes' costs. */
export function routeRise(): f64 {
  let rise: f64 = 0;
  for (let index = 0; index < touchedCount; index++) {
    rise += touched.at(index).cost - touched.at(index).savedCost;
  }
  return rise;
}

function swapSlots(route: Route, slot: i32): void {
  const other = fleet.at(slot);
  other.slot = route.slot;
  route.slot = slot;
  fleet.put(other.slot, other);
  fleet.put(slot, route);
}

function finish(): void {
  for (let index = 0; index < touchedCount; index++) touched.at(index).touched = false;
  touchedCount = 0;
  looseCount = 0;
  savedCount = 0;
  opened = 0;
}

export function keep(): void {
  cost += routeRise();
  for (let index = 0; index < touchedCount; index++) {
    const route = touched.at(index);
    if (route.size === 0) route.type.spare++;
    if (route.size === 0 && route.savedSize > 0) swapSlots(route, --routesInUse);
    else if (route.size > 0 && route.savedSize === 0) swapSlots(route, routesInUse++);
  }
  for (let index = 0; index < looseCount; index++) {
    const stop = loose.at(index);
    if (stop.route === nowhere && stop.absence < 0) markAbsent(stop);
    else if (stop.route !== nowhere && stop.absence >= 0) markPresent(stop);
  }
  finish();
}

export function undo(): void {
  for (let index = 0; index < looseCount; index++) loose.at(index).route = nowhere;
  for (let index = 0; index < touchedCount; index++) {
    const route = touched.at(index);
    route.type.spare++;
    route.size = 0;
    route.cost = 0;
    if (route.savedSize === 0) continue;
    route.savedType.spare--;
    let last = route.head;
    for (let at = route.savedFrom; at < route.savedFrom + route.savedSize; at++) {
      const stop = saved.at(at);
      if (last.next !== stop) link(last, stop);
      stop.previous = last;
      last = stop;
    }
    route.tail.previous = last;
    setType(route, route.savedType);
    refresh(route);
  }
  finish();
}
