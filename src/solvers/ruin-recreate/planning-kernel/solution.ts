// Solutions cross to and from the host as one list: each route's type, its customers, and a 0.
// A customer that a reload follows is negative.
import { List } from '../kernel/list';
import { forgetAbsent, markAbsent, worthOf } from './absence';
import { PARTS, RELOADS } from './features';
import { findPlace, hasPlace, insert } from './insertion';
import { customers, fleet, nowhere, stopAt, types } from './instance';
import { Stop } from './model';
import { canOpen, clearRoutes, keep, loose, looseCount, loosen, open, routesInUse } from './move';
import { resetPrices } from './prices';
import { link, rebuild } from './route';
import { forgetHoles } from './ruin';
import { centreBurdens } from './rules/balance';
import { mayServe } from './rules/skills';
import { follows, loosenWholeOrders, withdrawParts } from './whole-orders';

/** Reads the route at `index` if its type has a vehicle left, and returns the index of its closing 0. */
function readRoute(nodes: List<i32>, index: i32): i32 {
  const type = types.at(nodes.at(index++));
  if (type.spare === 0 || !canOpen()) {
    while (nodes.at(index) !== 0) index++;
    return index;
  }
  const route = open(type);
  resetPrices(route);
  let last = route.start;
  for (; nodes.at(index) !== 0; index++) {
    const stop = stopAt(abs(nodes.at(index)));
    if (!mayServe(type, stop)) continue;
    loosen(stop);
    link(last, stop);
    stop.reloads = nodes.at(index) < 0;
    last = stop;
  }
  link(last, route.end);
  rebuild(route, type);
  keep();
  return index;
}

/** The routes may break limits, but each shipment in them must be whole and in order. Customers that they lack are absent. */
export function readSolution(nodes: List<i32>, length: i32): void {
  clearRoutes();
  centreBurdens(0);
  forgetHoles();
  forgetAbsent();
  for (let node = 1; node <= customers; node++) markAbsent(stopAt(node));
  for (let index = 0; index < length; index++) index = readRoute(nodes, index);
}

function insertOrder(stop: Stop): void {
  loosen(stop);
  loosenWholeOrders();
  for (let index = 0; index < looseCount; index++) {
    const part = loose.at(index);
    if (part.route !== nowhere || follows(part)) continue;
    findPlace(part, worthOf(part));
    if (hasPlace()) insert(part);
  }
  withdrawParts();
  keep();
}

/** Puts those of these customers that are absent where they are cheapest, if they are worth it. */
export function insertAbsent(nodes: List<i32>, count: i32): void {
  for (let index = 0; index < count; index++) {
    if (stopAt(nodes.at(index)).absence >= 0) insertOrder(stopAt(nodes.at(index)));
  }
  // Routes from two solutions may hold only some parts of an order.
  for (let node = 1; PARTS && node <= customers; node++) {
    const stop = stopAt(node);
    if (stop.absence >= 0 && stop.sibling.absence < 0) insertOrder(stop);
  }
}

/** Returns the length of the list. */
export function writeSolution(nodes: List<i32>): i32 {
  let length = 0;
  for (let slot = 0; slot < routesInUse; slot++) {
    const route = fleet.at(slot);
    nodes.put(length++, route.type.index);
    for (let stop = route.start.next; stop !== route.end; stop = stop.next) {
      nodes.put(length++, RELOADS && stop.reloads ? -stop.node : stop.node);
    }
    nodes.put(length++, 0);
  }
  return length;
}
