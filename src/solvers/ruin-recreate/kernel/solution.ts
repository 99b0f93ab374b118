// Solutions cross to and from the host as one list of nodes, with a 0 after each route.
import { cheapestPlace, insertAfter } from './insertion';
import {
  capacity,
  customers,
  distance,
  fleet,
  lengthLimit,
  nowhere,
  serviceOf,
  stopAt,
  vehicles,
} from './instance';
import { List } from './list';
import { account, keep, link, resetMoves, routesInUse, touch } from './move';
import { resetPrices } from './prices';
import { forgetRuin } from './ruin';

function emptyRoutes(): void {
  // Routes that are not in use are empty already, except at the very start.
  const filled = routesInUse > 0 ? routesInUse : vehicles;
  resetMoves();
  forgetRuin();
  for (let slot = 0; slot < filled; slot++) {
    const route = fleet.at(slot);
    route.size = 0;
    route.margin = 0;
    route.update(capacity, lengthLimit);
    const depot = route.depot;
    depot.next = depot;
    depot.previous = depot;
    depot.route = route;
    depot.leg = 0;
  }
  for (let node = 1; node <= customers; node++) {
    const stop = stopAt(node);
    stop.route = nowhere;
    stop.next = stop;
    stop.previous = stop;
  }
}

/** Fills the next empty route from the nodes at `index`, and returns the index of their closing 0. */
function readRoute(nodes: List<i32>, index: i32): i32 {
  const route = fleet.at(routesInUse);
  resetPrices(route);
  const first = index;
  let last = route.depot;
  let load: i64 = 0;
  let length: i64 = 0;
  let service: i64 = 0;
  for (; nodes.at(index) !== 0; index++) {
    const stop = stopAt(nodes.at(index));
    stop.route = route;
    stop.previous = last;
    last.next = stop;
    last.leg = distance(last, stop);
    length += last.leg;
    load += stop.demand;
    service += serviceOf(stop);
    last = stop;
  }
  touch(route);
  link(last, route.depot);
  account(route, index - first, load, length + last.leg, service);
  keep();
  return index;
}

/** Customers that the list lacks, or that are in routes beyond the fleet, go where they are cheapest. */
export function readSolution(nodes: List<i32>, length: i32): void {
  emptyRoutes();
  for (let index = 0; index < length && routesInUse < vehicles; index++) {
    index = readRoute(nodes, index);
  }
  for (let node = 1; node <= customers; node++) {
    const stop = stopAt(node);
    if (stop.route !== nowhere) continue;
    insertAfter(cheapestPlace(stop), stop);
    keep();
  }
}

/** Returns the length of the list. */
export function writeSolution(nodes: List<i32>): i32 {
  let length = 0;
  for (let slot = 0; slot < routesInUse; slot++) {
    let stop = fleet.at(slot).depot;
    do {
      stop = stop.next;
      nodes.put(length++, stop.node);
    } while (stop.node !== 0);
  }
  return length;
}
