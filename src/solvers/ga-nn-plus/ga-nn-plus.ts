import { fromSavings } from '../construction/from-savings.ts';
import { customersByAngle } from '../ga-nn/gillett-miller.ts';
import type { Solver } from '../solver.ts';
import { Evolution } from './evolution.ts';
import { type PlusParameters, parameters } from './parameters.ts';

/** The matrix has a bit for each vehicle and customer, so it grows with the square of the size. */
const MOST_CUSTOMERS = 10_000;

/** The next steps that GA-NN's paper proposes: savings, operators that repair, and local search. */
export const gaNnPlus: Solver<PlusParameters> = {
  version: '1',
  parameters,
  defaultBudget: () => ({ iterations: 20 }),
  refusal: ({ customers }) =>
    customers > MOST_CUSTOMERS
      ? `takes up to ${MOST_CUSTOMERS} customers; use --algorithm ruin-recreate`
      : undefined,
  // With columns in the order of their angles, a crossover exchanges a sector.
  solve: (task) =>
    fromSavings(
      task,
      { order: customersByAngle(task.problem), neighbours: 16 },
      (...groundwork) => new Evolution(...groundwork),
    ),
};
