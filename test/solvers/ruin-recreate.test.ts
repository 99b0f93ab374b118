import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForce, problems, randomProblem } from '../support/problems.ts';
import { solve } from '../support/solve.ts';

/** The kernel's own account of its best, which the trace ends with, must be the verifier's cost. */
async function expectTrueAccounts(problem, iterations) {
  const { feasible, cost, trace, routes } = await solve('ruin-recreate', problem, {
    iterations,
    set: { population: 3 },
  });
  expect(new Set(routes.flat()).size).toBe(problem.customers);
  expect(feasible).toBe(trace.length > 0);
  if (feasible) expect(trace.at(-1)[2] / cost).toBeCloseTo(1, 5);
  return feasible;
}

test('its accounts stay true through every kind of move', () =>
  fc.assert(
    fc.asyncProperty(
      problems(80),
      async (problem) => void (await expectTrueAccounts(problem, 12_000)),
    ),
  ));

test.each([
  ['euclidean', 'nint', false],
  ['euclidean', 'exact', true],
  ['euclidean', 'trunc1', false],
  ['euclidean', 'ceil', false],
  ['manhattan', 'nint', false],
  ['att', 'ceil', true],
])('and without a table, for %s %s distances', async (metric, rounding, lengthLimit) => {
  const problem = randomProblem(5, 1300, { lengthLimit });
  Object.assign(problem.distances, { metric, rounding });
  if (lengthLimit) problem.maxRouteLength += 1;
  expect(await expectTrueAccounts(problem, 8000)).toBe(true);
});

test.each([
  ['thirds', [1 / 3, 1 / 3, 1 / 3], 1],
  ['tenths', [0.1, 0.2], 0.3],
  ['billions', [5e9, 2.5e9, 2.5e9], 1e10],
  ['nothing', [0, 0], 1],
])('fills one vehicle exactly with %s', async (_, demands, capacity) => {
  const problem = {
    ...randomProblem(1, demands.length),
    demands: Float64Array.of(0, ...demands),
    capacity,
    vehicles: 1,
  };
  expect((await solve('ruin-recreate', problem, { iterations: 500 })).violations).toEqual([]);
});

test('a leg that a huge number forbids costs the others none of their digits', async () => {
  const problem = randomProblem(9, 7, { asymmetric: true });
  for (const at of [10, 19, 33, 46]) problem.distances.values[at] = 1e15;
  expect((await solve('ruin-recreate', problem, { iterations: 20_000 })).cost).toBe(
    bruteForce(problem),
  );
});

test('customers that all lie at the depot are served at no cost', async () => {
  const problem = randomProblem(1, 30);
  problem.distances.points.fill(0);
  expect(await solve('ruin-recreate', problem, { iterations: 2000 })).toMatchObject({
    cost: 0,
    feasible: true,
  });
});
