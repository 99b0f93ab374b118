import type { Constraints } from './constraints.ts';
import type { Distances } from './distances.ts';

/** A capacitated routing problem. Node 0 is the depot; nodes 1 to `customers` are the customers. */
export interface Problem {
  customers: number;
  demands: Float64Array;
  capacity: number;
  /** The most routes a solution may have; null for a free fleet. */
  vehicles: number | null;
  /** Limits a route's distance plus its service times. Service time is no part of the cost. */
  maxRouteLength: number | null;
  serviceTimes: Float64Array;
  distances: Distances;
  /** x and y of each node, for a matrix that comes with a drawing. */
  display: Float64Array | null;
  constraints?: Constraints;
}

/** Each route lists its customers in visiting order, without the depot. */
export type Routes = number[][];

/**
 * The largest sum that a solver may accept under `limit`, so that 0.1 + 0.2 fits in 0.3.
 * The verifier allows ten times this error, as it adds in another order.
 */
export function withTolerance(limit: number | null): number {
  return limit === null ? Infinity : limit * (1 + 1e-12);
}

export function totalDemand(problem: Problem): number {
  return problem.demands.reduce((sum, demand) => sum + demand, 0);
}

/** A lower bound from the demand alone, of the customers that must be served. */
export function fewestVehicles(problem: Problem): number {
  const { vehicleTypes = [], stops } = problem.constraints ?? {};
  const trips = vehicleTypes.reduce((most, { reload }) => Math.max(most, reload?.trips ?? 1), 1);
  const required = (node: number): boolean => stops?.[node - 1]?.carrierCost === undefined;
  const demand = problem.demands.reduce((sum, load, node) => sum + (required(node) ? load : 0), 0);
  return Math.max(1, Math.ceil(demand / trips / withTolerance(problem.capacity)));
}

/** Drops the noise of binary fractions from a sum that people will read. */
export function tidy(value: number): number {
  return Number.isInteger(value) && Math.abs(value) < 1e14
    ? value + 0
    : Number(value.toPrecision(14));
}

export function nodeCount({ customers, constraints }: Problem): number {
  return customers + 1 + (constraints?.moreDepots ?? 0);
}

/** Without the depots that stand among them. */
export function customerCount({ customers, constraints }: Problem): number {
  return customers - (constraints?.stops.filter(({ depot }) => depot).length ?? 0);
}

/** Drops empty routes, unless they keep the others with their vehicles. */
export function withoutEmpty({ constraints }: Problem, routes: number[][]): number[][] {
  const mixed = (constraints?.vehicleTypes.length ?? 1) > 1;
  return mixed ? routes : routes.filter((route) => route.length > 0);
}
