import { List } from './list';
import { highestPrice, NEIGHBOURS_BYTES, Neighbours, Route, Stop } from './model';

/** The host's own measure, for a metric that is not the plane's. */
declare function measure(from: i32, to: i32): i32;

export let customers: i32 = 0;
export let vehicles: i32 = 0;
export let capacity: i64 = 0;
export let lengthLimit: i64 = 0;
export let neighbourCount: i32 = 0;
/** Fewer routes could not hold the load. */
export let fewestRoutes: i32 = 0;
export let symmetric: bool = true;
/** Every route, those in use first. */
export let fleet: List<Route> = changetype<List<Route>>(0);
/** Their depots, in the same order. */
export let depots: List<Stop> = changetype<List<Stop>>(0);
/** The route of a removed customer: it has no room at any price. */
export const nowhere: Route = changetype<Route>(memory.data(offsetof<Route>(), 16));

let stops: usize = 0;
let services: List<i32> = changetype<List<i32>>(0);
let table: usize = 0;
let transpose: usize = 0;
let rowBytes: i32 = 0;
let planar: bool = false;
let planeScale: f64 = 1;
export let planeOffset: f64 = 0;
export let planeShift: i32 = 0;

export function stopAt(node: i32): Stop {
  return changetype<Stop>(stops + node * offsetof<Stop>());
}

export function serviceOf(stop: Stop): i32 {
  return LENGTH_LIMIT ? services.at(stop.node) : 0;
}

function across(a: Stop, b: Stop): i32 {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  // Adding 2^52 leaves the nearest whole number in the low bits; a cast would check its range.
  const length = floor(sqrt(dx * dx + dy * dy) * planeScale + planeOffset) + 4503599627370496.0;
  return i32(reinterpret<i64>(length)) << planeShift;
}

export function distance(from: Stop, to: Stop): i32 {
  if (TABLE || (!PLANE && table !== 0))
    return load<i32>(table + from.node * rowBytes + (to.node << 2));
  return PLANE || planar ? across(from, to) : measure(from.node, to.node);
}

/** As `distance`, read from the row of `to`, which an insertion already has in the cache. */
export function distanceInto(from: Stop, to: Stop): i32 {
  return TABLE ? load<i32>(transpose + to.node * rowBytes + (from.node << 2)) : distance(from, to);
}

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

/** Call it first. */
export function defineFleet(customerCount: i32, routes: i32, load: f64, length: f64): void {
  customers = customerCount;
  vehicles = routes;
  capacity = i64(load);
  lengthLimit = i64(length);
  stops = (heap.alloc((customers + vehicles + 2) * offsetof<Stop>()) + 63) & ~63;
  services = List.of<i32>(customers + 1);
  fleet = List.of<Route>(vehicles);
  depots = List.of<Stop>(vehicles + 4);
  for (let slot = 0; slot < vehicles; slot++) {
    const route = changetype<Route>(heap.alloc(offsetof<Route>()));
    route.slot = slot;
    route.setPrices(highestPrice(capacity), highestPrice(lengthLimit));
    route.depot = stopAt(customers + 1 + slot);
    fleet.put(slot, route);
    depots.put(slot, route.depot);
  }
  // Node 0 is in no route, and fills up a group of four places.
  const filler = stopAt(0);
  filler.next = filler;
  filler.previous = filler;
  filler.route = nowhere;
  for (let slot = vehicles; slot < vehicles + 4; slot++) depots.put(slot, filler);
  nowhere.touched = true;
  nowhere.free = -(1 << 30);
  nowhere.roughPrice = 1e20;
  nowhere.depot = filler;
}

export function defineNode(node: i32, demand: i32, service: i32, x: f64, y: f64): void {
  const stop = stopAt(node);
  stop.node = node;
  stop.demand = demand;
  services.put(node, service);
  stop.x = x;
  stop.y = y;
}

export function useTable(rows: usize, columns: usize): void {
  table = rows;
  transpose = columns;
  rowBytes = 4 * (customers + 1);
  symmetric = rows === columns;
}

/** A distance is floor(length × scale + offset) × 2^shift. */
export function usePlane(scale: f64, offset: f64, shift: i32): void {
  planar = true;
  planeScale = scale;
  planeOffset = offset;
  planeShift = shift;
  const depot = stopAt(0);
  for (let node = 0; node <= customers; node++) {
    const stop = stopAt(node);
    stop.roughX = f32((stop.x - depot.x) * scale);
    stop.roughY = f32((stop.y - depot.y) * scale);
  }
}

/** Ends the definition. `nodes` holds `count` near customers for each node, nearest first. */
export function defineNeighbours(nodes: List<i32>, count: i32): void {
  neighbourCount = count;
  const depot = stopAt(0);
  const groups = (count + 3) >> 2;
  const bytes = NEIGHBOURS_BYTES * groups * (customers + 1);
  const lists = changetype<Neighbours>((heap.alloc(bytes + 128) + 63) & ~63);
  let farthest = 1;
  let load: i64 = 0;
  for (let node = 1; node <= customers; node++) {
    farthest = max(farthest, distance(depot, stopAt(node)));
    load += stopAt(node).demand;
  }
  fewestRoutes = i32((load + capacity - 1) / max(capacity, 1));
  for (let node = 1; node <= customers; node++) {
    const stop = stopAt(node);
    stop.demandKey = u16((65535 * i64(stop.demand)) / max(capacity, 1));
    stop.distanceKey = u16((65535 * i64(distance(depot, stop))) / farthest);
    stop.fromDepot = f32(distance(depot, stop));
    stop.toDepot = f32(distance(stop, depot));
    stop.neighbours = lists.plus(groups * node);
    for (let rank = 0; rank < 4 * groups; rank++) {
      const near = rank < count ? stopAt(nodes.at(node * count + rank)) : depot;
      const entry = entryOf(stop, rank);
      store<Stop>(entry, near);
      store<f32>(entry, f32(distance(stop, near)), offsetof<Neighbours>('outward'));
      if (!PLANE) store<f32>(entry, f32(distance(near, stop)), offsetof<Neighbours>('back'));
    }
  }
  for (let slot = 0; slot < vehicles; slot++) {
    memory.copy(changetype<usize>(fleet.at(slot).depot), stops, offsetof<Stop>());
  }
}

function entryOf(stop: Stop, rank: i32): usize {
  return changetype<usize>(stop.neighbours.plus(rank >> 2)) + 4 * (rank & 3);
}

export function neighbour(stop: Stop, rank: i32): Stop {
  return load<Stop>(entryOf(stop, rank));
}
