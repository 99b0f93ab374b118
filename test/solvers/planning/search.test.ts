import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadInstance } from '../../../src/formats/instances/load-instance.ts';
import { verify } from '../../../src/problem/verify.ts';
import { combine } from '../../../src/solvers/combining/combine.ts';
import { bestObjective, FIRST_RULES, mixes, RULES, randomDay, seeds } from '../../support/days.ts';
import { fixture } from '../../support/files.ts';
import { WITH_COMPANY } from '../../support/later-rules.ts';
import { solve, steppingClock } from '../../support/solve.ts';

/** Orders that keep their vehicles have a search of their own, and its tests. */
const FROM_NOTHING = RULES.filter((rule) => rule !== 'keepers');

test.each([
  ['any rules', mixes, 70],
  ['a matrix that breaks the triangle inequality', mixes.map((rules) => [...rules, 'matrix']), 40],
  ...WITH_COMPANY.map(([rule, rules]) => [rule, fc.constantFrom(rules, [...rules, 'breaks']), 10]),
])('a small day with %s gets the best plan that there is', (_, ruleSets, runs) =>
  fc.assert(
    fc.asyncProperty(seeds, ruleSets, async (seed, rules) => {
      const problem = randomDay(seed, 5, rules);
      const { feasible, objective } = await solve('ruin-recreate', problem, { iterations: 20_000 });
      expect(feasible).toBe(true);
      expect(objective).toBeCloseTo(bestObjective(problem), 5);
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? runs) },
  ),
);

test('a customer that is in time only by way of another is served', async () => {
  const { problem } = loadInstance(fixture('quicker-through-another.vrp'));
  expect(await solve('ruin-recreate', problem, { iterations: 500 })).toMatchObject({
    cost: 9,
    routes: [[1, 2, 3]],
  });
});

test('a larger choice of vehicles gives no dearer plan than a part of it', () =>
  fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const whole = randomDay(seed, 24, ['loads'], { types: 3, count: 24 });
      const { vehicleTypes } = whole.constraints;
      // One that takes everything, at about the price of all the small ones.
      const capacity = vehicleTypes[0].capacity.map(() => 30);
      Object.assign(vehicleTypes[0], { count: 1, capacity, fixedCost: 600 });
      const objective = async (types) => {
        const problem = { ...whole, constraints: { ...whole.constraints, vehicleTypes: types } };
        // As `plan` does. A single trial differs by chance from the next, with any choice of vehicles.
        const trials = await Promise.all(
          [1, 2, 3].map((trial) =>
            solve('ruin-recreate', problem, { iterations: 40_000, seed: trial }),
          ),
        );
        const [best] = trials.toSorted((a, b) => a.objective - b.objective);
        const routes = trials.flatMap(({ pool }) => pool);
        return (
          await combine({ problem, best: best.routes, routes, vehicleWeight: 0, timeLimit: 60 })
        ).objective;
      };
      const all = await objective(vehicleTypes);
      for (const part of [vehicleTypes.slice(0, 1), vehicleTypes.slice(1)])
        expect(all).toBeLessThanOrEqual((await objective(part)) + 1e-6);
    }),
    { numRuns: 8 },
  ));

test.each([
  ["release 1.0's rules", FIRST_RULES],
  ['every rule', FROM_NOTHING],
])(
  'with %s, whenever its time runs out, the plan and every checkpoint keep them',
  async (_, rules) => {
    const problem = randomDay(
      3,
      600,
      rules.filter((rule) => rule !== 'matrix'),
      { types: 3, count: 60 },
    );
    const served = [];
    for (const step of [1, 0.2, 0.13, 0.1, 0.05, 0.02, 0.004]) {
      const onPoll = ({ incumbent }) =>
        expect(verify(problem, incumbent() ?? []).violations).toEqual([]);
      const host = { clock: steppingClock(step), onPoll };
      const outcome = await solve('ruin-recreate', problem, { timeLimit: 1, host });
      expect(outcome.violations).toEqual([]);
      expect(outcome.seconds).toBeLessThan(1 + 6 * step);
      served.push(outcome.routes.flat().length);
    }
    expect(served[0]).toBeGreaterThan(served.at(-1) / 2);
  },
);

test.each([[[]], [['shipments', 'parts', 'reloads']]])(
  'a warm start that breaks rules is mended, with %j',
  async (more) => {
    const problem = randomDay(5, 40, ['loads', 'windows', 'skills', ...more], { count: 10 });
    const start = [Array.from({ length: 38 }, (_, index) => 39 - index)];
    for (const iterations of [1, 5000]) {
      const { violations, routes } = await solve('ruin-recreate', problem, { iterations, start });
      expect([violations, routes.flat().length > 20]).toEqual([[], true]);
    }
  },
);

test('a time-limited run with rules replays from its clock readings', async () => {
  const problem = randomDay(9, 150, FROM_NOTHING, { types: 3, count: 5 });
  const run = (host) => solve('ruin-recreate', problem, { timeLimit: 1, host });
  const timed = await run({ clock: steppingClock(0.004) });
  const again = await run({ clock: () => 0, replay: timed.clockReadings });
  expect([again.routes, again.solverVersion]).toEqual([timed.routes, '2']);
});
