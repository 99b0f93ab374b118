import { List } from '../kernel/model';
import { Route, Stop, TIME_SLACK, VehicleType } from './model';

/** The host's own measure, where there is no table and the points are not on a sphere. */
declare function measure(from: i32, to: i32): f64;

const LOAD_SLACK: f64 = 1 + 1e-12;

export let customers: i32 = 0;
export let vehicles: i32 = 0;
export let typeCount: i32 = 0;
export let neighbourCount: i32 = 0;
/** Whether every customer must be served. */
export let mandatory: bool = false;
export let types: List<VehicleType> = changetype<List<VehicleType>>(0);
/** Every route, those in use first. */
export let fleet: List<Route> = changetype<List<Route>>(0);
export const nowhere: Route = changetype<Route>(memory.data(offsetof<Route>(), 16));

let nodes: i32 = 0;
let stops: usize = 0;
let neighbours: List<i32> = changetype<List<i32>>(0);
let distances: usize = 0;
let durations: usize = 0;
let sphere: usize = 0;
let diameter: f64 = 0;

export function stopAt(node: i32): Stop {
  return changetype<Stop>(stops + node * offsetof<Stop>());
}

export function neighbour(stop: Stop, rank: i32): Stop {
  return stopAt(neighbours.at(stop.node * neighbourCount + rank));
}

function alongSphere(from: usize, to: usize): f64 {
  const dx = load<f64>(from) - load<f64>(to);
  const dy = load<f64>(from, 8) - load<f64>(to, 8);
  const dz = load<f64>(from, 16) - load<f64>(to, 16);
  const chord = sqrt(dx * dx + dy * dy + dz * dz);
  const sine = chord / diameter;
  if (sine > 0.02) return diameter * Math.asin(min(sine, 1));
  // Below about 250 km, the first terms of the arcsine are exact and far quicker.
  const square = sine * sine;
  return chord * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (5.0 / 112))));
}

export function distance(from: i32, to: i32): f64 {
  if (to < 0) return 0;
  if (distances !== 0) return load<f64>(distances + ((from * nodes + to) << 3));
  return sphere !== 0 ? alongSphere(sphere + 24 * from, sphere + 24 * to) : measure(from, to);
}

export function duration(from: i32, to: i32, length: f64): f64 {
  return durations === 0 || to < 0 ? length : load<f64>(durations + ((from * nodes + to) << 3));
}

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function defineSizes(customerCount: i32, nodeCount: i32, routes: i32, kinds: i32): void {
  customers = customerCount;
  nodes = nodeCount;
  vehicles = routes;
  typeCount = kinds;
  stops = heap.alloc((customers + 1 + 2 * vehicles) * offsetof<Stop>());
  types = List.of<VehicleType>(kinds);
  fleet = List.of<Route>(vehicles);
  for (let slot = 0; slot < vehicles; slot++) {
    const route = changetype<Route>(heap.alloc(offsetof<Route>()));
    route.slot = slot;
    route.head = stopAt(customers + 1 + 2 * slot);
    route.tail = stopAt(customers + 2 + 2 * slot);
    route.head.route = route;
    route.tail.route = route;
    fleet.put(slot, route);
  }
  nowhere.touched = true;
}

/** Addresses, or 0 for what the problem lacks. */
export function defineMap(
  lengths: usize,
  times: usize,
  points: usize,
  radius: f64,
  near: List<i32>,
  count: i32,
): void {
  distances = lengths;
  durations = times;
  sphere = points;
  diameter = 2 * radius;
  neighbours = near;
  neighbourCount = count;
}

/** `values` holds the load, then the window, the service time and the prize. */
export function defineStop(node: i32, values: usize, allowed: usize, required: bool): void {
  const stop = stopAt(node);
  memory.copy(changetype<usize>(stop), values, 32);
  stop.node = node;
  stop.opens = load<f64>(values, 32);
  stop.closes = load<f64>(values, 40) + TIME_SLACK;
  stop.service = load<f64>(values, 48);
  stop.prize = load<f64>(values, 56);
  stop.allowed = allowed;
  mandatory = mandatory || required;
}

/** `values` holds the capacity, then the fields from `fixedCost` on. */
export function defineType(index: i32, count: i32, start: i32, end: i32, values: usize): void {
  const type = changetype<VehicleType>(heap.alloc(offsetof<VehicleType>()));
  memory.copy(changetype<usize>(type), values, 32);
  memory.copy(changetype<usize>(type) + offsetof<VehicleType>('fixedCost'), values + 32, 72);
  type.set(type.a * LOAD_SLACK, type.b * LOAD_SLACK, type.c * LOAD_SLACK, type.d * LOAD_SLACK);
  type.maxDistance *= LOAD_SLACK;
  type.shiftEnd += TIME_SLACK;
  type.breakLatest += TIME_SLACK;
  type.index = index;
  type.spare = count;
  type.start = start;
  type.end = end;
  types.put(index, type);
}

export function mayServe(type: VehicleType, stop: Stop): bool {
  return load<bool>(stop.allowed + type.index);
}
