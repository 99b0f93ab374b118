import type { Solver } from '../solver.ts';
import { parameters, type RuinRecreateParameters } from './parameters.ts';
import { solvePlain } from './plain.ts';
import { solveWithRules } from './planning/solve.ts';

/** String removal and greedy insertion under annealing, in a population that exchanges routes. */
export const ruinRecreate: Solver<RuinRecreateParameters> = {
  version: '4',
  versionWithRules: '2',
  parameters,
  defaultBudget: ({ customers }) => ({ timeLimit: Math.min(120, Math.max(0.5, customers / 20)) }),
  honoursConstraints: true,
  cooperates: true,
  solve(task) {
    const { constraints } = task.problem;
    return constraints ? solveWithRules(task, { ...task.problem, constraints }) : solvePlain(task);
  },
};
