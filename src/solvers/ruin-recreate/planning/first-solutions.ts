import { verifyVehicleRoute } from '../../../problem/verify-route.ts';
import { Annealer, type AnnealingSetup } from '../annealer.ts';
import type { Budget } from '../budget.ts';
import { routeOf, type Tour } from '../tour.ts';
import { HURRIED_PRICE } from '../tuning.ts';
import type { PlanningKernel, PlanningTask } from './kernel.ts';
import { MOST_FAVOURED, SCREENING_HEAT, SCREENING_SHARE, SCREENING_SWEEPS } from './tuning.ts';

export interface FirstSolution {
  routes: Tour[];
  /** With the prizes of the customers left out. */
  cost: number;
  feasible: boolean;
}

/** Insertions between readings of the clock. */
const BATCH = 128;
const NO_TYPE = -1;

export const bestFirst = (a: FirstSolution, b: FirstSolution): number =>
  Number(b.feasible) - Number(a.feasible) || a.cost - b.cost;

/** Adds to the `sound` routes a solution that keeps every rule, if it can. When time runs out, it ends in a hurry. */
function build(
  kernel: PlanningKernel,
  task: PlanningTask,
  order: number[],
  favoured: number,
  sound: Tour[] = [],
): FirstSolution {
  kernel.adjustRents(0, 0, 0);
  kernel.adjustPrices({ load: Infinity, time: Infinity, length: Infinity }, 1, 1);
  if (sound.length > 0) kernel.start(sound, []);
  else kernel.load([]);
  let done = 0;
  for (; done < order.length && task.search.mayGoOn(); done += BATCH) {
    kernel.construct(order.slice(done, done + BATCH), favoured, false);
  }
  if (done < order.length) kernel.construct(order.slice(done), favoured, true);
  kernel.economise();
  return { routes: kernel.current(), cost: kernel.cost, feasible: kernel.isFeasible };
}

/** The routes of the warm start that still keep every rule. */
function soundRoutes({ problem, start = [] }: PlanningTask): Tour[] {
  return start.filter((tour: Tour) => {
    const vehicle = problem.constraints.vehicleTypes[tour.type ?? 0];
    return (
      tour.length > 0 && verifyVehicleRoute(problem, vehicle, routeOf(tour)).faults.length === 0
    );
  });
}

/**
 * Greedy solutions, best first: one for each of several types, which gets every new route that it can.
 * Where orders keep their vehicles there is just one, which completes the warm start.
 */
export function firstSolutions(kernel: PlanningKernel, task: PlanningTask): FirstSolution[] {
  const { stops, vehicleTypes, backhauls, moveWeight } = task.problem.constraints;
  const prize = (customer: number): number => stops[customer - 1].prize ?? 0;
  // A backhaul can only join a route that delivers.
  const waits = (customer: number): number =>
    Number(Boolean(backhauls && stops[customer - 1].collect));
  const kept = (customer: number): number => Number(stops[customer - 1].keptBy !== undefined);
  const order = stops
    .map((_, index) => index + 1)
    .sort((a, b) => waits(a) - waits(b) || prize(b) - prize(a) || kept(b) - kept(a));
  if (moveWeight) return [build(kernel, task, order, NO_TYPE, soundRoutes(task))];
  const bySize = [...vehicleTypes.keys()].sort(
    (a, b) => vehicleTypes[b].capacity[0] - vehicleTypes[a].capacity[0],
  );
  const count = Math.min(bySize.length, MOST_FAVOURED);
  const solutions: FirstSolution[] = [];
  for (let at = 0; at < count && (at === 0 || !task.search.outOfTime); at++) {
    const favoured = bySize[Math.round((at * (bySize.length - 1)) / Math.max(1, count - 1))];
    solutions.push(build(kernel, task, order, favoured));
  }
  return solutions.sort(bestFirst);
}

/**
 * Anneals each briefly, in its place, and ranks them again: greedy routes say little of which choice of
 * vehicles is best. That also gives a long annealing a fair checkpoint from the start.
 */
export function screen(
  solutions: FirstSolution[],
  setup: AnnealingSetup,
  { problem, parameters, search }: PlanningTask,
  budget: Budget,
): void {
  const stages = Math.min(
    SCREENING_SWEEPS,
    Math.floor((SCREENING_SHARE * budget.sweeps) / solutions.length),
  );
  if (stages < 2) return;
  const annealer = new Annealer(setup, search);
  const everyone = Array.from({ length: problem.customers }, (_, index) => index + 1);
  const { cold } = parameters;
  const schedule = {
    hot: SCREENING_HEAT * cold,
    cold,
    price: HURRIED_PRICE,
    stages,
    stage: everyone.length,
  };
  for (const solution of solutions) {
    if (search.over) break;
    annealer.anneal(solution.routes, everyone, { ...schedule, screening: true });
    const { bestCost: cost } = setup.engine;
    const routes = solution.feasible && solution.cost <= cost ? null : setup.engine.best();
    if (routes) Object.assign(solution, { routes, cost, feasible: true });
  }
  solutions.sort(bestFirst);
}
