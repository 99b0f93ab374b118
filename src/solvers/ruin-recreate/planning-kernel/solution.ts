// Solutions cross to and from the host as one list: each route's type, its customers, and a 0.
import { List } from '../kernel/model';
import { insert, insertAfter } from './insertion';
import { customers, fleet, stopAt, types } from './instance';
import { Route } from './model';
import { canOpen, clearRoutes, keep, loosen, markAbsent, open, routesInUse } from './move';
import { link, refresh } from './route';

/** A route that breaks a rule keeps those of its customers that fit, in their order. */
function fill(route: Route, nodes: List<i32>, from: i32, to: i32): void {
  let last = route.head;
  for (let index = from; index < to; index++) {
    const stop = stopAt(nodes.at(index));
    loosen(stop);
    link(last, stop);
    last = stop;
  }
  link(last, route.tail);
  if (refresh(route)) return;
  link(route.head, route.tail);
  refresh(route);
  for (let index = from; index < to; index++)
    insertAfter(route.tail.previous, stopAt(nodes.at(index)));
}

/** Customers that the list lacks, or that do not fit as listed, go where they are cheapest. */
export function readSolution(nodes: List<i32>, length: i32, order: List<i32>): void {
  clearRoutes();
  for (let node = 1; node <= customers; node++) markAbsent(stopAt(node));
  for (let index = 0; index < length; index++) {
    const type = types.at(nodes.at(index++));
    const from = index;
    while (nodes.at(index) !== 0) index++;
    if (type.spare > 0 && canOpen()) fill(open(type), nodes, from, index);
    keep();
  }
  for (let index = 0; index < customers; index++) {
    const stop = stopAt(order.at(index));
    if (stop.absence < 0) continue;
    loosen(stop);
    insert(stop);
    keep();
  }
}

/** Returns the length of the list. */
export function writeSolution(nodes: List<i32>): i32 {
  let length = 0;
  for (let slot = 0; slot < routesInUse; slot++) {
    const route = fleet.at(slot);
    nodes.put(length++, route.type.index);
    for (let stop = route.head.next; stop !== route.tail; stop = stop.next)
      nodes.put(length++, stop.node);
    nodes.put(length++, 0);
  }
  return length;
}
