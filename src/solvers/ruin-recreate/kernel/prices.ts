import { capacity, fleet, lengthLimit, vehicles } from './instance';
import { highestPrice, PRICE_BITS, Route } from './model';
import { routesInUse } from './move';

let loadFloor: f64 = 0;
let lengthFloor: f64 = 0;

function repriced(price: i64, factor: f64, floor: f64, limit: i64): i64 {
  const least = floor * f64(1 << i32(PRICE_BITS));
  return i64(ceil(min(max(f64(price) * factor, least), f64(highestPrice(limit)))));
}

function reprice(route: Route, up: f64, down: f64): void {
  const factor = route.lengthLeft < 0 ? up : down;
  route.setPrices(
    repriced(route.loadPrice, route.room < 0 ? up : down, loadFloor, capacity),
    LENGTH_LIMIT ? repriced(route.lengthPrice, factor, lengthFloor, lengthLimit) : 0,
  );
}

/** Gives a route that is about to be filled the lowest prices. */
export function resetPrices(route: Route): void {
  reprice(route, 0, 0);
}

/** Multiplies a route's price by `up` if it breaks that limit, else by `down`, to at least the floor. */
export function adjustPrices(load: f64, length: f64, up: f64, down: f64): void {
  loadFloor = load;
  lengthFloor = length;
  // Only the next few empty routes can open before the next call.
  for (let slot = 0; slot < min(vehicles, routesInUse + 8); slot++)
    reprice(fleet.at(slot), up, down);
}

/** What all the excess costs at the floors, which unlike the routes' own prices compare between searches. */
export function leastPenalty(): f64 {
  let sum: f64 = 0;
  for (let slot = 0; slot < routesInUse; slot++) {
    const route = fleet.at(slot);
    sum += f64(max(-route.room, 0)) * loadFloor + f64(max(-route.lengthLeft, 0)) * lengthFloor;
  }
  return sum;
}
