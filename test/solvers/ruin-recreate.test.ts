import fc from 'fast-check';
import { expect, test } from 'vitest';
import { totalDemand } from '../../src/problem/problem.ts';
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

test.each([{}, { asymmetric: true }, { lengthLimit: true }])(
  'and on long routes, whose strings move whole, with %o',
  async (features) => {
    const problem = randomProblem(2, 150, features);
    problem.capacity = Math.ceil(totalDemand(problem) / 3.9);
    problem.maxRouteLength &&= 10 * problem.maxRouteLength;
    expect(await expectTrueAccounts(problem, 30_000)).toBe(true);
  },
);

test.each([{}, { asymmetric: true }, { lengthLimit: true }])(
  'and on short routes, which swap customers, with %o',
  async (features) => {
    const problem = randomProblem(3, 150, features);
    problem.capacity = Math.ceil(totalDemand(problem) / 35);
    expect(await expectTrueAccounts(problem, 150_000)).toBe(true);
  },
);

test('a grid far from the origin, which single precision could not tell apart, gets its shortest tour', async () => {
  const problem = randomProblem(1, 99);
  problem.distances = {
    ...problem.distances,
    rounding: 'exact',
    points: Float64Array.from({ length: 300 }, (_, at) => {
      const node = Math.floor(at / 3);
      return [5e8 + (node % 10), 7e8 + Math.floor(node / 10), 0][at % 3];
    }),
  };
  problem.capacity = totalDemand(problem);
  expect((await solve('ruin-recreate', problem, { iterations: 60_000 })).cost).toBe(100);
});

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
