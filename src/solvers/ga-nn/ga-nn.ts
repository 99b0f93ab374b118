import { distanceFunction } from '../../problem/distances.ts';
import type { Solver } from '../solver.ts';
import { chooseShape, Evolution } from './evolution.ts';
import { GillettMiller } from './gillett-miller.ts';
import { type GaParameters, parameters } from './parameters.ts';

const MAX_GIGABYTES = 6;

/** The method of Lima, Araújo and Schimit (2018), with no operator that their paper lacks. */
export const gaNn: Solver<GaParameters> = {
  version: '1',
  parameters,
  defaultBudget: () => ({ iterations: 5000 }),
  refusal(problem, { population, rows }) {
    const sweep = new GillettMiller(problem, distanceFunction(problem.distances));
    // Two generations, at four bytes a word.
    const largest = Math.floor(
      (MAX_GIGABYTES * 2 ** 30) / (8 * chooseShape(problem, rows, sweep).words),
    );
    if (population <= largest) return undefined;
    return `would need more than its limit of ${MAX_GIGABYTES} GB here; use --set population=${largest} or less`;
  },
  vehicleWeight: ({ wv }) => wv,
  solve: (task) => new Evolution(task).run(),
};
