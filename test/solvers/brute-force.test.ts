import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForce, problems } from '../support/problems.ts';
import { solve } from '../support/solve.ts';

test.each([
  ['ruin-recreate', { iterations: 20_000 }],
  ['ruin-recreate', { iterations: 20_000, set: { population: 4 } }],
  ['ga-nn+', { iterations: 15, set: { mutation: 0.3 } }],
])('%s %j finds the optimum of a small problem, or says that nothing fits', (algorithm, options) =>
  fc.assert(
    fc.asyncProperty(problems(7), async (problem) => {
      const optimum = bruteForce(problem);
      const { feasible, cost, routes } = await solve(algorithm, problem, options);
      expect(routes.flat().sort()).toEqual(
        Array.from({ length: problem.customers }, (_, index) => index + 1),
      );
      expect(feasible).toBe(optimum < Infinity);
      if (feasible) expect(cost).toBeCloseTo(optimum, 4);
    }),
    { numRuns: 150 },
  ),
);
