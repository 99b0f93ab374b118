import { distanceFunction } from '../problem/distances.ts';
import { type Problem, type Routes, tidy } from '../problem/problem.ts';
import { verify } from '../problem/verify.ts';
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

/** The cheapest solution that can be put together from the trials' routes. Never worse than `best`. */
export async function combine(pooling: Pooling): Promise<Combined> {
  const { problem, best, vehicleWeight, timeLimit } = pooling;
  const began = performance.now();
  const distance = distanceFunction(problem.distances);
  const columns = new Map<string, Column>();
  // The best solution's routes come first, and stay first when a shorter order replaces one.
  for (const route of [...best, ...pooling.routes]) {
    const legs = [...route, 0].reduce((sum, to, at) => sum + distance(route[at - 1] ?? 0, to), 0);
    const [key, cost] = [customersKey(route), legs + vehicleWeight];
    if (cost < (columns.get(key)?.cost ?? Infinity)) columns.set(key, { route, cost });
  }
  const all = [...columns.values()];
  const secondsLeft = (): number => timeLimit - (performance.now() - began) / 1000;
  const { chosen, proven } =
    all.length > best.length
      ? await cheapestPartition(problem, all, { incumbent: best.length, secondsLeft })
      : { chosen: all, proven: true };

  const judged = (routes: Routes): { objective: number; cost: number; routes: Routes } => {
    const { cost, feasible, vehicles } = verify(problem, routes);
    return { objective: feasible ? tidy(cost + vehicleWeight * vehicles) : Infinity, cost, routes };
  };
  const [found, given] = [judged(chosen.map(({ route }) => route)), judged(best)];
  const seconds = Number((timeLimit - secondsLeft()).toFixed(3));
  const winner = found.objective < given.objective ? found : given;
  return { ...winner, pooledRoutes: all.length, proven, seconds };
}
