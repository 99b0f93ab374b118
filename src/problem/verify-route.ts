import { type Constraints, customersOf, type VehicleType } from './constraints.ts';
import { distanceFunction } from './distances.ts';
import type { Timetable } from './drive.ts';
import type { ConstrainedProblem } from './itinerary.ts';
import { type Problem, tidy } from './problem.ts';
import { sum } from './sum.ts';
import { timetable } from './timetable.ts';
import { loadsAlong, peakOf, tripsOf } from './trips.ts';

export interface RouteVerdict {
  cost: number;
  /** Each reads on from the route's name. */
  faults: string[];
}

export const exceeds = (value: number, limit: number): boolean => value > limit * (1 + 1e-11);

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

function shipmentFaults({ stops }: Constraints, trip: number[]): string[] {
  const places = new Map(trip.map((customer, at) => [customer, at]));
  return trip.flatMap((customer, at) => {
    const { shipment } = stops[customer - 1];
    if (!shipment) return [];
    const { pickup, delivery } = shipment;
    if (customer === pickup)
      return (places.get(delivery) ?? -1) > at
        ? []
        : [`collects a shipment at ${pickup}, and does not deliver it at ${delivery} on that trip`];
    return places.has(pickup) ? [] : [`delivers at ${delivery} without collecting at ${pickup}`];
  });
}

function backhaulFaults({ stops, backhauls }: Constraints, trip: number[]): string[] {
  const collects = (customer: number): boolean => stops[customer - 1].collect !== undefined;
  const first = backhauls ? trip.findIndex(collects) : -1;
  if (first === 0) return [`collects at customer ${trip[0]} before it has delivered anything`];
  const late = first > 0 && trip.slice(first).find((customer) => !collects(customer));
  return late ? [`delivers to customer ${late} after it has collected at ${trip[first]}`] : [];
}

function tripFaults(constraints: Constraints, vehicle: VehicleType, route: number[]): string[] {
  const trips = tripsOf(route);
  const most = vehicle.reload?.trips ?? 1;
  return [
    ...(trips.length > most ? [`makes ${trips.length} trips, over the limit of ${most}`] : []),
    ...trips.flatMap((trip) => [
      ...shipmentFaults(constraints, trip),
      ...backhaulFaults(constraints, trip),
    ]),
  ];
}

/** A route's fixed, distance, hourly and overtime costs. */
export function costOf(vehicle: VehicleType, { departs, ends, visits }: Timetable): number {
  const { fixedCost, costPerDistance, costPerDriving = 0, costPerTime = 0, overtime } = vehicle;
  const duration = ends - departs;
  return (
    fixedCost +
    costPerDistance * sum(visits.map(({ distance }) => distance)) +
    costPerDriving * sum(visits.map(({ travel }) => travel)) +
    costPerTime * duration +
    (overtime ? overtime.costPerTime * Math.max(0, duration - overtime.after) : 0)
  );
}

export function verifyVehicleRoute(
  problem: ConstrainedProblem,
  vehicle: VehicleType,
  route: number[],
): RouteVerdict {
  const { constraints } = problem;
  const customers = customersOf(route);
  const faults = peakOf(loadsAlong(constraints, route)).flatMap((load, dimension) =>
    overload(load, vehicle.capacity[dimension]),
  );
  for (const customer of customers) {
    const { skills } = constraints.stops[customer - 1];
    const lacking = skills.find((skill) => !vehicle.skills.includes(skill));
    if (lacking !== undefined) faults.push(`lacks "${lacking}", which customer ${customer} needs`);
  }
  if (customers.length > (vehicle.maxStops ?? Infinity))
    faults.push(`has ${customers.length} stops, over the limit of ${vehicle.maxStops}`);
  const table = timetable(problem, vehicle, route);
  const length = sum(table.visits.map(({ distance }) => distance));
  if (exceeds(length, vehicle.maxDistance)) {
    faults.push(`is ${tidy(length)} long, over the limit of ${vehicle.maxDistance}`);
  }
  const driving = sum(table.visits.map(({ travel }) => travel));
  if (exceeds(driving, vehicle.maxDriving ?? Infinity))
    faults.push(`drives for ${tidy(driving)}, over the limit of ${vehicle.maxDriving}`);
  if (table.fault) faults.push(table.fault);
  return {
    cost: costOf(vehicle, table),
    faults: [...faults, ...tripFaults(constraints, vehicle, route)],
  };
}
