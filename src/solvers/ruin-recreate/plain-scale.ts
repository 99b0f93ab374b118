import { distanceFunction } from '../../problem/distances.ts';
import { type Problem, type Routes, totalDemand } from '../../problem/problem.ts';

/** A plain problem's usual costs, which are the units of temperatures and prices. */
export interface PlainScale {
  leg: number;
  costPerDemand: number;
  meanDemand: number;
  /** Customers. */
  routeSize: number;
}

export function plainScaleOf(problem: Problem, routes: Routes): PlainScale {
  const distance = distanceFunction(problem.distances);
  let [between, atDepot] = [0, 0];
  for (const route of routes) {
    atDepot += distance(0, route[0]) + distance(route[route.length - 1], 0);
    for (let at = 1; at < route.length; at++) between += distance(route[at - 1], route[at]);
  }
  const cost = between + atDepot || 1;
  const demand = totalDemand(problem) || 1;
  return {
    leg: between / (problem.customers - routes.length) || cost / problem.customers,
    costPerDemand: cost / demand,
    meanDemand: demand / problem.customers,
    routeSize: problem.customers / routes.length,
  };
}
