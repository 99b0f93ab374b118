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

/** A lower bound from the demand alone. */
export function fewestVehicles(problem: Problem): number {
  return Math.max(1, Math.ceil(totalDemand(problem) / withTolerance(problem.capacity)));
}

/** Drops the noise of binary fractions from a sum that people will read. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}
