// Makes a day's problem one of changing an earlier plan as little as possible.
import { fleetSize, type StopRule, type VehicleType } from '../problem/constraints.ts';
import { dearestTrip } from '../problem/dearest-trip.ts';
import type { ConstrainedProblem } from '../problem/itinerary.ts';
import { MOVES_A_DROP } from '../problem/objective.ts';
import type { Routes } from '../problem/problem.ts';

/** A move weighs at least this many dearest trips, so that no saving pays for one. */
const TRIPS_A_MOVE = 10;

const powerOfTenFrom = (least: number): number => 10 ** Math.ceil(Math.log10(least));

/** The same fleet in the same order, with a type of its own for each vehicle that had a route. */
function splitFleet(
  types: VehicleType[],
  earlier: Routes,
): { vehicleTypes: VehicleType[]; keepers: Map<number, number> } {
  const vehicleTypes: VehicleType[] = [];
  const keepers = new Map<number, number>();
  let vehicle = 0;
  for (const type of types) {
    const end = vehicle + type.count;
    while (vehicle < end) {
      const driven = earlier.findIndex((route, at) => at >= vehicle && route.length > 0);
      const idle = Math.min(driven < 0 ? end : driven, end) - vehicle;
      if (idle === 0) for (const node of earlier[vehicle]) keepers.set(node, vehicleTypes.length);
      vehicleTypes.push({ ...type, count: idle || 1 });
      vehicle += idle || 1;
    }
  }
  return { vehicleTypes, keepers };
}

function moveWeightOf(problem: ConstrainedProblem): number {
  const { constraints } = problem;
  const { stops, balance, vehicleWeight = 0 } = constraints;
  const carriers = stops.reduce((sum, { carrierCost = 0 }) => sum + carrierCost, 0);
  const dearest = dearestTrip(problem) * (balance ? fleetSize(constraints) : 1);
  return powerOfTenFrom(TRIPS_A_MOVE * (dearest + carriers + vehicleWeight));
}

/** Raises all prizes alike, until the least is worth more than `weight`. */
function outweighing(stops: StopRule[], weight: number): StopRule[] {
  const least = stops.reduce((lowest, { prize }) => Math.min(lowest, prize || Infinity), Infinity);
  const factor = Math.max(1, powerOfTenFrom(weight / least));
  return stops.map((stop) => ({ ...stop, prize: stop.prize && factor * stop.prize }));
}

/**
 * The same customers and vehicles, judged by the orders served, then by those that leave the vehicle
 * that had them, and then by cost. Route k of `earlier` is vehicle k's. Solve it with that as the start.
 */
export function keepingDrivers(problem: ConstrainedProblem, earlier: Routes): ConstrainedProblem {
  const { constraints } = problem;
  const { vehicleTypes, keepers } = splitFleet(constraints.vehicleTypes, earlier);
  const stops = constraints.stops.map((stop, index) => {
    const { pickup = index + 1, delivery = index + 1 } = stop.shipment ?? {};
    const keptBy = keepers.get(pickup) ?? keepers.get(delivery);
    return { ...stop, keptBy: pickup === index + 1 ? keptBy : undefined };
  });
  const kept = stops.filter(({ keptBy }) => keptBy !== undefined).length;
  if (kept === 0)
    return { ...problem, constraints: { ...constraints, stops, moveWeight: undefined } };
  const moveWeight = moveWeightOf(problem);
  return {
    ...problem,
    constraints: {
      ...constraints,
      vehicleTypes,
      stops: outweighing(stops, moveWeight * (MOVES_A_DROP * kept + 1)),
      moveWeight,
    },
  };
}
