import type { VehicleType } from './constraints.ts';
import { distanceFunction } from './distances.ts';
import { type Problem, tidy } from './problem.ts';
import { type ConstrainedProblem, timetable } from './timetable.ts';

export interface RouteVerdict {
  cost: number;
  /** Each reads on from the route's name. */
  faults: string[];
}

const exceeds = (value: number, limit: number): boolean => value > limit * (1 + 1e-11);
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

function overload(load: number, capacity: number): string[] {
  return exceeds(load, capacity) ? [`carries ${tidy(load)}, over the capacity of ${capacity}`] : [];
}

export function verifyPlainRoute(problem: Problem, route: number[]): RouteVerdict {
  const distance = distanceFunction(problem.distances);
  const cost = sum([...route, 0].map((to, at) => distance(route[at - 1] ?? 0, to)));
  const faults = overload(
    sum(route.map((customer) => problem.demands[customer])),
    problem.capacity,
  );
  const length = cost + sum(route.map((customer) => problem.serviceTimes[customer]));
  if (problem.maxRouteLength !== null && exceeds(length, problem.maxRouteLength)) {
    faults.push(
      `is ${tidy(length)} long with service, over the limit of ${problem.maxRouteLength}`,
    );
  }
  return { cost, faults };
}

export function verifyVehicleRoute(
  problem: ConstrainedProblem,
  vehicle: VehicleType,
  route: number[],
): RouteVerdict {
  const stops = route.map((customer) => problem.constraints.stops[customer - 1]);
  const faults = vehicle.capacity.flatMap((capacity, dimension) =>
    overload(sum(stops.map(({ load }) => load[dimension])), capacity),
  );
  stops.forEach(({ skills }, at) => {
    const lacking = skills.find((skill) => !vehicle.skills.includes(skill));
    if (lacking !== undefined) faults.push(`lacks "${lacking}", which customer ${route[at]} needs`);
  });
  const { visits, fault } = timetable(problem, vehicle, route);
  const length = sum(visits.map(({ distance }) => distance));
  if (exceeds(length, vehicle.maxDistance)) {
    faults.push(`is ${tidy(length)} long, over the limit of ${vehicle.maxDistance}`);
  }
  if (fault) faults.push(fault);
  return { cost: vehicle.fixedCost + vehicle.costPerDistance * length, faults };
}
