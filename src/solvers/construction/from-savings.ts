import type { Routes } from '../../problem/problem.ts';
import { Renumbering } from '../../problem/renumbering.ts';
import type { Improvement } from '../improvement.ts';
import { carriedRoutes, handoverOutward, phaseInward } from '../phase.ts';
import type { Solution, Task } from '../solver.ts';
import { fillInOrder } from './fill.ts';
import { findNeighbours, type Neighbours } from './neighbours.ts';
import { savingsRoutes } from './savings.ts';

/** Renumbers the customers in `order`, builds a savings solution and improves it, as time allows. */
export function fromSavings<P>(
  task: Task<P>,
  { order, neighbours: count, shape }: { order: number[]; neighbours: number; shape?: number },
  improvement: (task: Task<P>, neighbours: Neighbours, savings: Routes) => Improvement,
): Solution {
  const { search } = task;
  const numbering = new Renumbering(task.problem, order);
  const { problem } = numbering;
  const neighbours = findNeighbours(problem, count, search);
  const start = task.start && numbering.inward(task.start);
  const phase = phaseInward(task.phase, (routes) => numbering.inward(routes));
  const carried = carriedRoutes(phase, start);
  const savings = neighbours && (carried ?? savingsRoutes(problem, neighbours, search, shape));
  if (!savings) return { routes: fillInOrder(task.problem, order), penalty: 0 };
  if (!search.mayGoOn()) return { routes: numbering.outward(savings), penalty: 0 };
  const method = improvement({ ...task, problem, start, phase }, neighbours, savings);
  search.incumbent = () => {
    const best = method.best();
    return best && numbering.outward(best);
  };
  const { routes, penalty, pool = [], handover } = method.run();
  return {
    routes: numbering.outward(routes),
    penalty,
    pool: numbering.outward(pool),
    handover: handover && handoverOutward(handover, (inner) => numbering.outward(inner)),
  };
}
