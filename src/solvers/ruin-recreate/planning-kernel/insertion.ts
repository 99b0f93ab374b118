// Finds the cheapest place for a customer, penalties included.
import { below, chance } from '../kernel/random';
import {
  ESTIMATE_SLACK,
  FAR_ROUTES_SCANNED,
  NEAREST_TRIED,
  OTHER_ROUTES_TRIED,
  REACH,
  SHIPMENT_NEIGHBOURS,
  SHIPMENT_OTHER_ROUTES,
  THOROUGH_RATE,
  TYPES_TRIED,
} from '../planning/tuning';
import { worthOf } from './absence';
import { lesser, NEVER } from './bounds';
import {
  BACKHAULS,
  CARGO,
  EVEN_STOPS,
  HOURS,
  KEEPING,
  LENGTH_LIMITS,
  NETWORKS,
  RELOADS,
  SHIPMENTS,
  SHORTCUTS,
  STOP_LIMITS,
  SURVEYED,
  TIME,
  TRIED,
} from './features';
import {
  fleet,
  leastTripCost,
  neighbour,
  neighbourCount,
  nowhere,
  typeCount,
  types,
} from './instance';
import { Route, Stop, VehicleType } from './model';
import { canOpen, open, routesInUse, spareRoute, touch, touched, touchedCount } from './move';
import { distance, distanceInto } from './network';
import { BEYOND_COSTS, resetPrices } from './prices';
import { assumeNetwork } from './roads';
import { clear, insertAfter, insertReloading } from './route';
import { holeCount, holes } from './ruin';
import { crowding, lengthCharge, penaltyOf, valueIfDriven } from './rules/cost';
import { homeOf, isKept, strayCharge, strayIn } from './rules/keeping';
import { DIRECT, RELOAD_AFTER, RELOAD_BEFORE } from './rules/reload';
import { warpIfInserted } from './rules/schedule';
import { mayServe } from './rules/skills';
import { afterReload, beforeDelivery, beforePickup, shipmentPrice } from './shipment-places';
import { estimating, setEstimating } from './survey';
import { quotedWay, surveyedPrice } from './surveyed-places';

/** What the best place so far adds to the value. */
export let cheapest: f64 = 0;
/** The stop before that place; null if none has beaten the limit. */
export let place: Stop = changetype<Stop>(0);
/** The reloads beside that place, and for a shipment the stop before its delivery. */
let way: i32 = DIRECT;
let deliveryPlace: Stop = changetype<Stop>(0);
/** Tells one search for a shipment's places from the next. */
let searchNumber: i32 = 0;
/** The vehicle to open, if the place is in a new route. */
let newType: VehicleType = changetype<VehicleType>(0);
/** The place after this stop is passed over. */
let hidden: Stop = changetype<Stop>(0);

export function hasPlace(): bool {
  return changetype<usize>(place) !== 0;
}

/** Begins a search for a place that costs less than `limit`. */
export function beginOffers(limit: f64): void {
  cheapest = limit;
  place = changetype<Stop>(0);
  newType = changetype<VehicleType>(0);
}

/** What a route charges for the stop, wherever in it that goes. */
function chargeOf(route: Route, stop: Stop): f64 {
  if (!mayServe(route.type, stop) || (CARGO && route === nowhere)) return NEVER;
  let charge = CARGO ? 0 : route.loadPrice * (stop.demand.overload(route.room) - route.overload);
  if (KEEPING) charge += strayCharge(strayIn(route.type, stop));
  return STOP_LIMITS || EVEN_STOPS ? charge + crowding(route, 1 + i32(stop.picksUp)) : charge;
}

/** The same for a route that may be empty. */
function entryCharge(route: Route, stop: Stop): f64 {
  return chargeOf(route, stop) + (route.size === 0 ? valueIfDriven(route) : 0);
}

/** What the place after `before` adds, by legs of these lengths; or some figure of `limit` or more. */
function priceOf(before: Stop, into: f64, stop: Stop, onward: f64, charge: f64, limit: f64): f64 {
  if (SURVEYED) return surveyedPrice(before, into, stop, onward, charge, limit);
  const route = before.route;
  const detour = into + onward - before.leg;
  let cost = charge + route.costPerDistance * detour;
  if (LENGTH_LIMITS) cost += lengthCharge(route, detour);
  // Only by a shortcut can one more stop make a route less late.
  if (!TIME || cost - (SHORTCUTS ? route.timePrice * route.warp : 0) >= limit) return cost;
  return cost + route.timePrice * (warpIfInserted(before, into, stop, onward) - route.warp);
}

/** Considers that place, and returns the cheapest cost so far, which hot loops keep in a register. */
function offer(before: Stop, into: f64, stop: Stop, onward: f64, charge: f64, limit: f64): f64 {
  const cost = priceOf(before, into, stop, onward, charge, limit);
  if (cost >= limit || before === hidden) return limit;
  cheapest = cost;
  place = before;
  if (RELOADS) way = quotedWay;
  return cost;
}

function offerAfter(before: Stop, stop: Stop, charge: f64, limit: f64): f64 {
  return offer(
    before,
    distanceInto(before, stop),
    stop,
    distance(stop, before.next),
    charge,
    limit,
  );
}

/** Whether the charge alone rules a route out. A shortcut in an infeasible route may outweigh it. */
function isTooDear(route: Route, charge: f64, limit: f64): bool {
  return charge >= limit && !(SHORTCUTS && charge < NEVER && penaltyOf(route) > 0);
}

/** The two legs at the depot are long, and pass customers that are nobody's neighbours. */
function offerAtDepot(route: Route, stop: Stop): void {
  const charge = entryCharge(route, stop);
  if (charge >= cheapest) return;
  offerAfter(route.end.previous, stop, charge, offerAfter(route.start, stop, charge, cheapest));
  for (let last = route.start; RELOADS && route.trips > 1 && last !== route.end; last = last.next) {
    if (last.reloads) offerAfter(last, stop, charge, cheapest);
  }
}

function offerShipment(route: Route, pickup: Stop): void {
  route.searchedIn = searchNumber;
  const charge = entryCharge(route, pickup);
  if (charge >= cheapest) return;
  if (NETWORKS) assumeNetwork(route.network);
  const cost = shipmentPrice(route, pickup, charge, cheapest, hidden);
  if (cost >= cheapest) return;
  cheapest = cost;
  place = beforePickup;
  deliveryPlace = beforeDelivery;
  way = afterReload ? RELOAD_BEFORE : place.reloads ? RELOAD_AFTER : DIRECT;
}

function offerShipmentOnce(route: Route, pickup: Stop): void {
  if (route !== nowhere && route.searchedIn !== searchNumber) offerShipment(route, pickup);
}

/** Scans the changed routes whole, and those near either of its stops, and a few others. */
function offerShipmentInRoutes(pickup: Stop): void {
  searchNumber++;
  for (let index = 0; index < touchedCount; index++) offerShipment(touched.at(index), pickup);
  for (let rank = 0; rank < min(neighbourCount, SHIPMENT_NEIGHBOURS); rank++) {
    offerShipmentOnce(neighbour(pickup, rank).route, pickup);
    offerShipmentOnce(neighbour(pickup.partner, rank).route, pickup);
  }
  for (let tried = min(SHIPMENT_OTHER_ROUTES, routesInUse); tried > 0; tried--) {
    offerShipmentOnce(fleet.at(below(routesInUse)), pickup);
  }
}

export function offerAtEnd(route: Route, stop: Stop): void {
  if (SHIPMENTS && stop.picksUp) offerShipment(route, stop);
  else offerAfter(route.end.previous, stop, entryCharge(route, stop), cheapest);
}

export function offerAnywhere(route: Route, stop: Stop): void {
  if (SHIPMENTS && stop.picksUp) {
    offerShipment(route, stop);
    return;
  }
  const charge = entryCharge(route, stop);
  let limit = cheapest;
  if (isTooDear(route, charge, limit)) return;
  for (let before = route.start, end = route.end; before !== end; before = before.next) {
    limit = offerAfter(before, stop, charge, limit);
  }
}

function offerInHoles(stop: Stop): void {
  let limit = cheapest;
  for (let index = 0, count = holeCount; index < count; index++) {
    const before = holes.at(index);
    const route = before.route;
    if (route.size > 0) limit = offerAfter(before, stop, chargeOf(route, stop), limit);
  }
}

/** Returns whether it stopped because farther neighbours are too far to beat the best offer. */
function offerBesideNeighbours(stop: Stop): bool {
  const usual = touchedCount > 0 ? touched.at(0) : fleet.at(0);
  const perTime = HOURS && usual.size > 0 ? usual.type.costPerTime : 0;
  const reach =
    REACH * (HOURS ? usual.costPerDistance + perTime * usual.type.pace : usual.costPerDistance);
  let limit = cheapest;
  let entry = stop.neighbours;
  let least = NEAREST_TRIED;
  for (const end = entry.plus(neighbourCount); entry !== end; entry = entry.plus(1)) {
    const apart = BACKHAULS ? lesser(entry.outward, entry.inward) : entry.outward;
    if (--least < 0 && reach * apart > (HOURS ? limit - perTime * stop.service : limit))
      return true;
    const near = entry.stop;
    const charge = chargeOf(near.route, stop);
    if (charge >= limit) continue;
    const before = near.previous;
    if (NETWORKS) {
      // The entry's distances are those of one network.
      limit = offerAfter(before, stop, charge, offerAfter(near, stop, charge, limit));
      continue;
    }
    limit = offer(near, entry.inward, stop, distance(stop, near.next), charge, limit);
    limit = offer(before, distanceInto(before, stop), stop, entry.outward, charge, limit);
  }
  return false;
}

/** The vehicle that should keep a stop may pass nowhere near it, and is still its best. */
function offerAtHome(stop: Stop): void {
  if (hasPlace() && cheapest < strayCharge(1) && place.route.type === stop.keeper) return;
  const home = homeOf(stop);
  if (changetype<usize>(home) !== 0) offerAnywhere(home, stop);
}

/** Considers the routes that are in use, as far as is worth while. */
export function offerInRoutes(stop: Stop): void {
  if (SHIPMENTS && stop.picksUp) {
    offerShipmentInRoutes(stop);
    if (isKept(stop)) offerAtHome(stop);
    return;
  }
  offerInHoles(stop);
  // Under windows or in a matrix, the only good place may lie between two distant stops.
  const thorough = !offerBesideNeighbours(stop) && (TIME || SHORTCUTS) && chance(THOROUGH_RATE);
  for (let index = 0; index < touchedCount; index++) {
    if (thorough) offerAnywhere(touched.at(index), stop);
    else offerAtDepot(touched.at(index), stop);
  }
  // A few from a random start, so that an insertion's time does not grow with the fleet.
  const count = min(thorough ? FAR_ROUTES_SCANNED : OTHER_ROUTES_TRIED, routesInUse);
  const first = below(routesInUse - count + 1);
  for (let slot = first; slot < first + count; slot++) {
    const route = fleet.at(slot);
    if (route.touched) continue;
    if (thorough) offerAnywhere(route, stop);
    else offerAtDepot(route, stop);
  }
  if (isKept(stop)) offerAtHome(stop);
}

/** Considers a route of its own on a vehicle of this type. It must be the last kind of offer. */
export function offerNewRoute(type: VehicleType, stop: Stop): void {
  if (type.spare === 0 || !canOpen() || !mayServe(type, stop)) return;
  const trip = distanceInto(type.start, stop) + distance(stop, type.end);
  if (type.fixedCost + type.rent + type.costPerDistance * trip >= cheapest) return;
  const route = spareRoute();
  const before = cheapest;
  resetPrices(route);
  clear(route, type);
  offerAtEnd(route, stop);
  if (cheapest < before) newType = type;
}

/** The same for a few types, or for all of them if the stop has no place yet. */
export function offerNewRoutes(stop: Stop): void {
  if (leastTripCost(stop) >= cheapest) return;
  if (isKept(stop)) offerNewRoute(stop.keeper, stop);
  const hopeless = lesser(worthOf(stop), BEYOND_COSTS);
  let index = below(typeCount);
  for (let tried = 0; tried < typeCount && (tried < TYPES_TRIED || cheapest >= hopeless); tried++) {
    offerNewRoute(types.at(index), stop);
    index = index + 1 === typeCount ? 0 : index + 1;
  }
}

function search(stop: Stop, limit: f64): void {
  beginOffers(limit);
  offerInRoutes(stop);
  offerNewRoutes(stop);
}

/** Walks only to confirm the place that the summaries favour. Returns whether that settles the search. */
function searchByEstimate(stop: Stop, limit: f64): bool {
  setEstimating(true);
  search(stop, limit);
  setEstimating(false);
  if (!hasPlace()) return true;
  if (changetype<usize>(newType) !== 0) return false;
  const route = place.route;
  beginOffers(lesser(limit, cheapest + ESTIMATE_SLACK * abs(cheapest) + 1e-6));
  offerAnywhere(route, stop);
  return hasPlace();
}

export function findPlace(stop: Stop, limit: f64): void {
  if (!TRIED || estimating || !searchByEstimate(stop, limit)) search(stop, limit);
}

/** Looks again without the place that was found. If there is no other, that one stands. */
export function findOtherPlace(stop: Stop, limit: f64): void {
  hidden = place;
  findPlace(stop, limit);
  hidden = changetype<Stop>(0);
  if (!hasPlace()) findPlace(stop, limit);
}

/** Opens or touches the route of the place that was found, and returns the stop before the place. */
export function takePlace(): Stop {
  if (changetype<usize>(newType) !== 0) return open(newType).start;
  touch(place.route);
  return place;
}

export function insert(stop: Stop): void {
  if (RELOADS) insertReloading(takePlace(), stop, way);
  else insertAfter(takePlace(), stop);
  if (!SHIPMENTS || !stop.picksUp) return;
  insertReloading(deliveryPlace, stop.partner, deliveryPlace.reloads ? RELOAD_AFTER : DIRECT);
}
