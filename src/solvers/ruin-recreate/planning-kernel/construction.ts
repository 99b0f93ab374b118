// First solutions, by greedy insertion at prohibitive prices.
import { List } from '../kernel/list';
import { LATEST_ROUTES_TRIED } from '../planning/tuning';
import { isPriced } from './absence';
import { TIME } from './features';
import { economise } from './fleet-moves';
import {
  beginOffers,
  cheapest,
  hasPlace,
  insert,
  offerAnywhere,
  offerAtEnd,
  offerInRoutes,
  offerNewRoute,
  offerNewRoutes,
  takePlace,
} from './insertion';
import { fleet, nowhere, stopAt, types } from './instance';
import { Stop } from './model';
import {
  keep,
  loose,
  looseCount,
  loosen,
  routesInUse,
  touch,
  touched,
  touchedCount,
  undo,
} from './move';
import { BEYOND_COSTS } from './prices';
import { linkAfter, rebuild } from './route';
import { follows, loosenWholeOrders, withdrawParts } from './whole-orders';

/** Whether the best offer keeps every rule. */
function fits(): bool {
  return hasPlace() && cheapest < BEYOND_COSTS;
}

/** A new route gets the favoured type if that can serve its first stop; -1 favours none. */
function offerVehicle(stop: Stop, favoured: i32): void {
  if (favoured >= 0) offerNewRoute(types.at(favoured), stop);
  if (favoured < 0 || !fits()) offerNewRoutes(stop);
}

function placeGreedily(stop: Stop, favoured: i32): void {
  // Few orders pay for a vehicle alone, so at first no carrier gets one that has a place.
  beginOffers(isPriced(stop) ? BEYOND_COSTS : stop.prize);
  offerInRoutes(stop);
  const oldest = max(routesInUse - LATEST_ROUTES_TRIED, 0);
  for (let slot = routesInUse - 1; slot >= oldest && !fits(); slot--) {
    offerAnywhere(fleet.at(slot), stop);
  }
  offerVehicle(stop, favoured);
  if (hasPlace()) insert(stop);
}

/** Puts those of these customers that are absent where they are cheapest. */
export function construct(nodes: List<i32>, count: i32, favoured: i32): void {
  for (let index = 0; index < count; index++) {
    const stop = stopAt(nodes.at(index));
    if (stop.absence < 0) continue;
    loosen(stop);
    loosenWholeOrders();
    for (let at = 0; at < looseCount; at++) {
      const part = loose.at(at);
      if (part.route === nowhere && !follows(part)) placeGreedily(part, favoured);
    }
    // Undone, as taking a part out again could make its route late.
    if (withdrawParts()) undo();
    else keep();
  }
}

/**
 * The same when time is up: a customer only joins the end of a route, which takes constant time.
 * It is not for a day that is `SURVEYED`, or has `PARTS`.
 */
export function append(nodes: List<i32>, count: i32, favoured: i32): void {
  for (let slot = max(routesInUse - LATEST_ROUTES_TRIED, 0); slot < routesInUse; slot++) {
    touch(fleet.at(slot));
  }
  for (let index = 0; index < count; index++) {
    const stop = stopAt(nodes.at(index));
    if (stop.absence < 0) continue;
    loosen(stop);
    beginOffers(stop.prize);
    for (let at = max(touchedCount - LATEST_ROUTES_TRIED, 0); at < touchedCount; at++) {
      offerAtEnd(touched.at(at), stop);
    }
    if (!fits()) offerVehicle(stop, favoured);
    if (hasPlace()) linkAfter(takePlace(), stop);
  }
  for (let at = 0; TIME && at < touchedCount; at++) rebuild(touched.at(at), touched.at(at).type);
  keep();
}

/** Gives each route the cheapest vehicle that is left. */
export function economiseAll(): void {
  for (let slot = 0; slot < routesInUse; slot++) {
    touch(fleet.at(slot));
    economise(fleet.at(slot));
    keep();
  }
}
