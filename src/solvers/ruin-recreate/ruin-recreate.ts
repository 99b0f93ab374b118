import { fromSavings } from '../construction/from-savings.ts';
import { spatialOrder } from '../construction/neighbours.ts';
import type { Solver } from '../solver.ts';
import { Evolution } from './evolution.ts';
import { parameters, type RuinRecreateParameters } from './parameters.ts';

/** String removal and greedy insertion under annealing, in a population that exchanges routes. */
export const ruinRecreate: Solver<RuinRecreateParameters> = {
  version: '1',
  parameters,
  defaultBudget: ({ customers }) => ({ timeLimit: Math.min(120, Math.max(0.5, customers / 20)) }),
  // Near customers get near numbers, and so share cache lines.
  solve: (task) =>
    fromSavings(task, { order: spatialOrder(task.problem), neighbours: 48 }, Evolution),
};
