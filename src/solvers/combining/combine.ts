import { inVehicleOrder, type TypedRoute, typedRoutesOf } from '../../problem/constraints.ts';
import { movedInto } from '../../problem/objective.ts';
import type { Problem, Routes } from '../../problem/problem.ts';
import { verifyPlainRoute, verifyVehicleRoute } from '../../problem/verify-route.ts';
import { evaluate } from '../evaluate.ts';
import { customersKey } from './route-pool.ts';
import { type Column, cheapestPartition } from './set-partitioning.ts';

export interface Pooling {
  problem: Problem;
  /** The best feasible solution of any trial. */
  best: Routes;
  /** Feasible routes from all the trials. */
  routes: Routes;
  vehicleWeight: number;
  timeLimit: number;
}

export interface Combined {
  objective: number;
  cost: number;
  routes: Routes;
  /** Distinct sets of customers to choose from. */
  pooledRoutes: number;
  /** Whether the pool is proven to hold nothing cheaper. */
  proven: boolean;
  seconds: number;
}

/** A pooled route is tried on so many types of vehicle, and on those that should keep its stops. */
const MOST_TYPES = 12;

/** The route with each type of vehicle that can drive it. */
function columnsOf(problem: Problem, tour: TypedRoute, typed: boolean): Column[] {
  const { constraints } = problem;
  if (tour.length === 0) return [];
  if (!constraints) return [{ route: tour, cost: verifyPlainRoute(problem, tour).cost }];
  const { vehicleTypes, stops, moveWeight = 0 } = constraints;
  const keepers = new Set(tour.map((node) => stops[node - 1]?.keptBy));
  return vehicleTypes.flatMap((vehicle, type) => {
    if (typed ? type !== tour.type : type >= MOST_TYPES && !keepers.has(type)) return [];
    const { cost: driven, faults } = verifyVehicleRoute({ ...problem, constraints }, vehicle, tour);
    const cost = driven + moveWeight * movedInto(constraints, type, tour);
    return faults.length === 0 ? [{ route: Object.assign([...tour], { type }), cost }] : [];
  });
}

/** The cheapest solution that can be put together from the trials' routes. Never worse than `best`. */
export async function combine(pooling: Pooling): Promise<Combined> {
  const { problem, best, vehicleWeight, timeLimit } = pooling;
  const began = performance.now();
  const { constraints } = problem;
  const incumbent = constraints ? typedRoutesOf(constraints, best) : best;
  const columns = new Map<string, Column>();
  // The best solution's routes come first, and stay first when a shorter order replaces one.
  for (const [index, tour] of [...incumbent, ...pooling.routes].entries()) {
    for (const column of columnsOf(problem, tour, index < incumbent.length)) {
      const key = `${column.route.type} ${customersKey(tour)}`;
      const cost = column.cost + vehicleWeight + (constraints?.vehicleWeight ?? 0);
      if (cost < (columns.get(key)?.cost ?? Infinity)) columns.set(key, { ...column, cost });
    }
  }
  const all = [...columns.values()];
  const secondsLeft = (): number => timeLimit - (performance.now() - began) / 1000;
  const { chosen, proven } =
    all.length > incumbent.length && incumbent.length > 0
      ? await cheapestPartition(problem, all, { incumbent: incumbent.length, secondsLeft })
      : { chosen: all.slice(0, incumbent.length), proven: true };

  const tours = chosen.map(({ route }) => route);
  const [found, given] = [constraints ? inVehicleOrder(constraints, tours) : tours, best].map(
    (routes) => evaluate(problem, routes, (vehicles) => vehicleWeight * vehicles),
  );
  const seconds = Number((timeLimit - secondsLeft()).toFixed(3));
  const { objective, cost, routes } =
    found.feasible && found.objective < given.objective ? found : given;
  return { objective, cost, routes, pooledRoutes: all.length, proven, seconds };
}
