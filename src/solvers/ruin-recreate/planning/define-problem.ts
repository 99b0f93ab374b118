// Hands a problem to the planning kernel.
import {
  fleetSize,
  NO_LIMIT,
  type StopRule,
  type VehicleType,
} from '../../../problem/constraints.ts';
import type { ConstrainedProblem } from '../../../problem/itinerary.ts';
import { MOVES_A_DROP } from '../../../problem/objective.ts';
import { nodeCount, withTolerance } from '../../../problem/problem.ts';
import { handledAt } from '../../../problem/trips.ts';
import type { Neighbours } from '../../construction/neighbours.ts';
import type { Features } from '../webassembly.ts';
import { assignNetworks, defineNetwork } from './define-network.ts';
import { copy, type Exports } from './exports.ts';
import { BARRED_LENGTH } from './tuning.ts';

/** Forgives the rounding of sums. The verifier forgives ten times as much. */
const TIME_SLACK = 1e-7;
/** The kernel's prize for a customer that must be served. */
const REQUIRED = 1e100;
/** More than any count in the kernel. */
const UNCOUNTED = 2 ** 30;

/** Even a vehicle that costs nothing to drive should take the short way. */
export const drivingCost = ({ costPerDistance, fixedCost }: VehicleType): number =>
  costPerDistance || 1e-6 * (fixedCost || 1);

interface Definition {
  kernel: Exports;
  problem: ConstrainedProblem;
  features: Features;
  /** Puts a load where the kernel can read it. The second is that of backhauls, where they count apart. */
  write(load: number[], backhaul?: number[]): number;
}

/** Loads are in units of the mean order. */
function loadWriter({ kernel, problem, features }: Omit<Definition, 'write'>): Definition['write'] {
  const { stops, vehicleTypes } = problem.constraints;
  const size = ({ load, collect, shipment }: StopRule, at: number): number =>
    Math.max(load[at], collect?.[at] ?? 0, shipment?.load[at] ?? 0);
  const means = vehicleTypes[0].capacity.map(
    (_, at) => stops.reduce((sum, stop) => sum + size(stop, at), 0) / stops.length || 1,
  );
  const address = kernel.allocate(32);
  const apart = features.BACKHAULS && !features.CARGO;
  return (load, backhaul = load.map(() => 0)) => {
    const amounts = apart ? [...load, ...backhaul] : load;
    const scaled = amounts.map((amount, at) => amount / means[at % means.length]);
    new Float64Array(kernel.memory.buffer, address, 4).set(scaled);
    return address;
  };
}

function defineType(
  { kernel, problem, features, write }: Definition,
  type: VehicleType,
  index: number,
): void {
  const { break: timed, drivingBreak, overtime, reload, maxDuration = NO_LIMIT } = type;
  const capacity = type.capacity.map(withTolerance);
  kernel.defineType(
    index,
    type.count,
    write(capacity, capacity),
    type.start,
    type.end ?? nodeCount(problem),
    type.fixedCost + (problem.constraints.vehicleWeight ?? 0),
    drivingCost(type),
    Math.min(withTolerance(type.maxDistance), features.BACKHAULS ? BARRED_LENGTH / 2 : Infinity),
  );
  kernel.defineShift(index, type.pace, type.shiftStart, type.shiftEnd + TIME_SLACK);
  const [stops, trips] = [type.maxStops, reload?.trips ?? 1].map((most) =>
    Math.min(most ?? UNCOUNTED, UNCOUNTED),
  );
  kernel.defineLimits(index, stops, trips, reload?.duration ?? 0);
  const { after = 0, costPerTime = 0 } = overtime ?? {};
  kernel.defineHours(index, type.costPerTime ?? 0, after, costPerTime, maxDuration + TIME_SLACK);
  if (timed) kernel.defineBreak(index, timed.duration, timed.earliest, timed.latest + TIME_SLACK);
  if (drivingBreak)
    kernel.defineDrivingBreak(index, drivingBreak.after + TIME_SLACK, drivingBreak.duration);
}

const isDelivery = ({ shipment }: StopRule, node: number): boolean => shipment?.delivery === node;

function defineStops({ kernel, problem, write }: Definition): void {
  const { vehicleTypes, stops } = problem.constraints;
  const allowed = new Map<string, number>();
  for (const [index, stop] of stops.entries()) {
    const { load, collect, opens, closes, skills } = stop;
    const key = JSON.stringify(skills);
    const able = (type: VehicleType): number =>
      Number(skills.every((skill) => type.skills.includes(skill)));
    const row = allowed.get(key) ?? copy(kernel, Uint8Array.from(vehicleTypes, able));
    allowed.set(key, row);
    const node = index + 1;
    const prize = isDelivery(stop, node) ? 0 : (stop.carrierCost ?? stop.prize ?? REQUIRED);
    const service = problem.serviceTimes[node];
    kernel.defineStop(node, write(load, collect), opens, closes + TIME_SLACK, service, prize, row);
  }
}

/** For each part of a split order the next one, in a ring. A shipment counts by its pickup. */
function siblingsOf(stops: StopRule[]): Map<number, number> {
  const orders = new Map<number, number[]>();
  for (const [index, stop] of stops.entries()) {
    if (stop.partOf === undefined || isDelivery(stop, index + 1)) continue;
    orders.set(stop.partOf, [...(orders.get(stop.partOf) ?? []), index + 1]);
  }
  return new Map(
    [...orders.values()].flatMap((parts) =>
      parts.map((node, at) => [node, parts[(at + 1) % parts.length]] as const),
    ),
  );
}

function defineOrders({ kernel, problem: { constraints }, features, write }: Definition): void {
  const siblings = siblingsOf(constraints.stops);
  for (const [index, stop] of constraints.stops.entries()) {
    const { shipment, collect, opens, closes, windows = [[opens, closes]], release = 0 } = stop;
    const node = index + 1;
    const delivery = shipment?.pickup === node ? shipment.delivery : 0;
    kernel.defineOrder(node, stop.carrierCost !== undefined, siblings.get(node) ?? 0, delivery);
    if (stop.keptBy !== undefined) kernel.defineKeeper(node, stop.keptBy);
    if (features.BACKHAULS && collect) kernel.defineBackhaul(node);
    if (features.CARGO) {
      const { unloads, loads } = handledAt(constraints, node);
      kernel.defineGain(node, write(loads.map((amount, at) => amount - unloads[at])));
      if (collect) kernel.defineCollection(node, write(collect));
    }
    if (!features.WALKED) continue;
    const times = Float64Array.from(windows.flatMap(([from, to]) => [from, to + TIME_SLACK]));
    kernel.defineWindows(node, copy(kernel, times), windows.length, release);
  }
}

export function defineProblem(
  kernel: Exports,
  problem: ConstrainedProblem,
  features: Features,
  neighbours: Neighbours,
): void {
  const { customers, constraints } = problem;
  const fleet = fleetSize(constraints);
  // One route more than customers lets a move open a route before it closes another.
  const vehicles = Math.min(problem.vehicles ?? Infinity, fleet, customers + 1);
  defineNetwork(kernel, problem, features);
  kernel.defineSizes(customers, vehicles, constraints.vehicleTypes.length);
  const given = { kernel, problem, features };
  const definition = { ...given, write: loadWriter(given) };
  for (const [index, type] of constraints.vehicleTypes.entries())
    defineType(definition, type, index);
  assignNetworks(kernel, problem);
  defineStops(definition);
  defineOrders(definition);
  const { moveWeight } = constraints;
  if (moveWeight) kernel.defineKeeping(moveWeight, MOVES_A_DROP * moveWeight);
  kernel.defineBalance(constraints.balance?.rate ?? 0, fleet);
  kernel.defineNeighbours(copy(kernel, neighbours.nodes), neighbours.count);
}
