// The problem, as the host defines it.
import { List } from '../kernel/list';
import { lesser, NEVER } from './bounds';
import { SURVEYED } from './features';
import { BACKHAUL, END, LINEHAUL, Neighbour, Route, START, Stop, VehicleType } from './model';
import { distance, place } from './network';
import { Load } from './rules/load';

/** Whole cache lines, and no power of two, which would crowd the stops into a few of the cache's sets. */
function stopBytes(): usize {
  return SURVEYED ? 576 : 320;
}

export let customers: i32 = 0;
export let vehicles: i32 = 0;
/** The most routes that may be in use. */
export let routeLimit: i32 = 0;
export let typeCount: i32 = 0;
export let neighbourCount: i32 = 0;
export let types: List<VehicleType> = changetype<List<VehicleType>>(0);
/** Every route, those in use first. */
export let fleet: List<Route> = changetype<List<Route>>(0);
/** The route of a customer that is in none: it has no room at any price. */
export const nowhere: Route = changetype<Route>(memory.data(offsetof<Route>(), 16));

let stops: usize = 0;
let stopCount: i32 = 0;
let leastFixedCost: f64 = NEVER;
/** 0 unless all types share their depots and their roads. */
let leastTripRate: f64 = NEVER;

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function stopAt(node: i32): Stop {
  return changetype<Stop>(stops + node * stopBytes());
}

export function neighbour(stop: Stop, rank: i32): Stop {
  return stop.neighbours.plus(rank).stop;
}

/** No new route for this stop costs less. */
export function leastTripCost(stop: Stop): f64 {
  return leastFixedCost + leastTripRate * stop.trip;
}

export function limitRoutes(most: i32): void {
  routeLimit = min(most, vehicles);
}

function newDepot(node: i32, kind: u8): Stop {
  const depot = stopAt(stopCount++);
  place(depot, node);
  depot.kind = kind;
  depot.bars = kind === START ? BACKHAUL : 0;
  depot.partner = depot;
  return depot;
}

export function defineSizes(customerCount: i32, routes: i32, kinds: i32): void {
  customers = customerCount;
  vehicles = routes;
  routeLimit = routes;
  typeCount = kinds;
  stopCount = customers + 1;
  stops = (heap.alloc((customers + 2 + 2 * (vehicles + kinds)) * stopBytes()) + 63) & ~63;
  types = List.of<VehicleType>(kinds);
  fleet = List.of<Route>(vehicles);
  for (let slot = 0; slot < vehicles; slot++) {
    const route = changetype<Route>(heap.alloc(offsetof<Route>()));
    route.slot = slot;
    route.start = newDepot(0, START);
    route.end = newDepot(0, END);
    route.start.route = route;
    route.end.route = route;
    fleet.put(slot, route);
  }
  nowhere.saved = nowhere;
  nowhere.overload = -1;
  nowhere.loadPrice = NEVER;
}

export function copyLoad(to: Load, from: usize): void {
  memory.copy(changetype<usize>(to), from, offsetof<Load>());
}

export function defineType(
  index: i32,
  count: i32,
  capacity: usize,
  start: i32,
  end: i32,
  fixedCost: f64,
  costPerDistance: f64,
  maxLength: f64,
): void {
  const type = changetype<VehicleType>(heap.alloc(offsetof<VehicleType>()));
  types.put(index, type);
  copyLoad(type.capacity, capacity);
  type.index = index;
  type.spare = count;
  type.start = newDepot(start, START);
  type.end = newDepot(end, END);
  type.fixedCost = fixedCost;
  type.costPerDistance = costPerDistance;
  type.maxLength = maxLength;
  const sameDepots = start === types.at(0).start.node && end === types.at(0).end.node;
  leastFixedCost = lesser(leastFixedCost, fixedCost);
  leastTripRate = lesser(leastTripRate, sameDepots ? costPerDistance : 0);
  nowhere.type = type;
}

export function defineShift(index: i32, pace: f64, start: f64, end: f64): void {
  const type = types.at(index);
  type.pace = pace;
  type.shiftStart = start;
  type.shiftEnd = end;
}

export function defineBreak(index: i32, duration: f64, earliest: f64, latest: f64): void {
  const type = types.at(index);
  type.breakDuration = duration;
  type.breakEarliest = earliest;
  type.breakLatest = latest;
}

/** The type's depots get a route of their own, only to carry the network. */
export function assignNetwork(index: i32, cells: usize): void {
  const type = types.at(index);
  const route = changetype<Route>(heap.alloc(offsetof<Route>()));
  type.network = cells;
  route.network = cells;
  type.start.route = route;
  type.end.route = route;
  if (cells !== types.at(0).network) leastTripRate = 0;
}

/** Call it after the types. */
export function defineStop(
  node: i32,
  demand: usize,
  opens: f64,
  closes: f64,
  service: f64,
  prize: f64,
  allowed: usize,
): void {
  const stop = stopAt(node);
  place(stop, node);
  copyLoad(stop.demand, demand);
  stop.opens = opens;
  stop.closes = closes;
  stop.service = service;
  stop.prize = prize;
  stop.allowed = allowed;
  stop.kind = LINEHAUL;
  stop.route = nowhere;
  stop.partner = stop;
  stop.sibling = stop;
  stop.trip = distance(types.at(0).start, stop) + distance(stop, types.at(0).end);
  // An insertion looks beside a neighbour before it sees that the neighbour is in no route.
  stop.next = stop;
  stop.previous = stop;
}

/** Call it after the stops. `nodes` holds `count` near customers for each node, nearest first. */
export function defineNeighbours(nodes: List<i32>, count: i32): void {
  neighbourCount = count;
  const entries = changetype<Neighbour>(
    heap.alloc(offsetof<Neighbour>() * count * (customers + 1)),
  );
  for (let node = 1; node <= customers; node++) {
    const stop = stopAt(node);
    stop.neighbours = entries.plus(count * node);
    for (let rank = 0; rank < count; rank++) {
      const entry = stop.neighbours.plus(rank);
      entry.stop = stopAt(nodes.at(node * count + rank));
      entry.outward = distance(stop, entry.stop);
      entry.inward = distance(entry.stop, stop);
    }
  }
}
