import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestOf, play } from '../../bench/cooperation/play.ts';
import { customersOf } from '../../src/problem/constraints.ts';
import { fewestVehicles } from '../../src/problem/problem.ts';
import { verify } from '../../src/problem/verify.ts';
import { configure } from '../../src/solvers/configuration.ts';
import { cut } from '../../src/solvers/cooperation/cut.ts';
import { dutiesIn, isolate, routesOf } from '../../src/solvers/cooperation/region.ts';
import { takeTurn } from '../../src/solvers/cooperation/take-turn.ts';
import { cooperationRefusal, roundsFor, turnBudget } from '../../src/solvers/cooperation/team.ts';
import { Random } from '../../src/solvers/random.ts';
import { bestObjective, mixes, RULES, randomDay, seeds } from '../support/days.ts';
import { randomProblem } from '../support/problems.ts';
import { solve, steppingClock } from '../support/solve.ts';

const teamOf = (problem, stop, trials = 3, more = {}) => ({
  ...configure('ruin-recreate', {}, stop),
  problem,
  seed: 1,
  trials,
  ...more,
});
const FROM_NOTHING = RULES.filter((rule) => rule !== 'keepers');
const largeDay = (seed, rules) =>
  randomDay(seed, 520, [...rules, 'windows'], { types: 3, count: 40 });

test.each([
  ['a small problem', 60],
  ['a large one', 1100],
])("the rounds of %s share out exactly a trial's budget", (_, customers) => {
  const problem = randomProblem(1, customers);
  for (const stop of [
    { iterations: 1 },
    { iterations: 7 },
    { iterations: 9_000_001 },
    { timeLimit: 30 },
  ]) {
    const team = teamOf(problem, stop);
    team.rounds = roundsFor(team);
    const [[limit, whole]] = Object.entries(stop);
    const shares = Array.from(
      { length: team.rounds },
      (_, round) => turnBudget(team, round)[limit],
    );
    expect(Math.min(...shares)).toBeGreaterThan(0);
    expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(whole, 3);
  }
});

test('regions share out every customer and vehicle, and their solutions join into one that costs their sum', () =>
  fc.assert(
    fc.asyncProperty(seeds, fc.subarray(FROM_NOTHING, { maxLength: 8 }), async (seed, rules) => {
      const problem = largeDay(seed, rules);
      const { routes } = await solve('ruin-recreate', problem, { iterations: 300 });
      const regions = cut(problem, dutiesIn(problem, routes), 3, new Random(seed));
      expect(regions.length).toBeGreaterThan(1);
      const dealt = regions.flatMap(({ routes, absent }) => [
        ...routes.flatMap(([, stops]) => customersOf(stops)),
        ...absent,
      ]);
      expect(dealt.toSorted((a, b) => a - b)).toEqual(
        Array.from({ length: 520 }, (_, at) => at + 1),
      );
      let [duties, cost] = [[], 0];
      for (const region of regions) {
        const part = isolate(problem, region);
        const outcome = await solve('ruin-recreate', part.problem, {
          iterations: 300,
          start: part.start,
        });
        expect(outcome.violations).toEqual([]);
        [duties, cost] = [[...duties, ...part.dutiesOf(outcome.routes)], cost + outcome.cost];
      }
      const whole = verify(problem, routesOf(problem, duties));
      expect(whole.violations).toEqual([]);
      expect(whole.cost).toBeCloseTo(cost, 4);
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 4) },
  ));

test.each([
  ['a large plain problem', () => randomProblem(2, 1100), 40_000],
  ['a large day', () => largeDay(3, ['loads', 'skills', 'depots']), 20_000],
  [
    'a large day with every rule',
    () => randomDay(7, 1010, FROM_NOTHING, { types: 3, count: 40 }),
    2000,
  ],
])(
  'the regions of %s end feasible, and better than its first round and than one trial',
  async (_, make, iterations) => {
    const problem = make();
    const standings = await play(teamOf(problem, { iterations }, 4));
    const { best } = standings.at(-1);
    expect(standings[0].state.regions.length).toBeGreaterThan(1);
    expect(verify(problem, best.routes).violations).toEqual([]);
    expect(best.objective).toBeLessThan(standings[0].best.objective);
    expect(best.objective).toBeLessThan(
      (await solve('ruin-recreate', problem, { iterations })).objective,
    );
  },
);

test("a route's margin goes with it from round to round", async () => {
  const problem = randomProblem(2, 1100);
  const [, , standing] = await play(
    teamOf(problem, { iterations: 1_200_000 }, 2, { rounds: 40 }),
    (team, turn) => takeTurn(team, turn.round === 1 ? turn : { ...turn, stop: { iterations: 1 } }),
  );
  // One iteration could not have learnt these: a route with room would have no margin at all.
  const roomy = standing.state.regions
    .flatMap(({ routes }) => routes)
    .filter(
      ([, stops]) =>
        stops.reduce((load, node) => load + problem.demands[node], 0) <= problem.capacity,
    );
  expect(roomy.some(([, , margin]) => margin > 0)).toBe(true);
});

test('a team keeps to a fleet limit that its hurried first round broke', async () => {
  const problem = randomProblem(8, 1100);
  problem.vehicles = fewestVehicles(problem) + 25;
  const standings = await play(teamOf(problem, { iterations: 60_000 }), (team, turn) =>
    takeTurn(team, turn.round === 0 ? { ...turn, stop: { timeLimit: 1e-9 } } : turn),
  );
  expect(standings[0].best.vehicles).toBeGreaterThan(problem.vehicles);
  expect(standings.at(-1).best.violations).toEqual([]);
});

test('a small day with any rules gets the best plan that there is', () =>
  fc.assert(
    fc.asyncProperty(seeds, mixes, async (seed, rules) => {
      const problem = randomDay(seed, 5, rules);
      const best = await bestOf(teamOf(problem, { iterations: 12_000 }, 2));
      expect(best.objective).toBeCloseTo(bestObjective(problem), 5);
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 8) },
  ));

test('trials breed from the solutions of others', async () => {
  const problem = randomProblem(3, 150);
  const standings = await play(teamOf(problem, { iterations: 30_000 }, 4));
  expect(standings[0].state.members.length).toBeGreaterThanOrEqual(4);
  expect(standings.at(-1).best.objective).toBeLessThan(standings[0].best.objective);
  for (const { routes, cost } of standings.at(-1).state.members)
    expect(verify(problem, routes)).toMatchObject({
      feasible: true,
      cost: expect.closeTo(cost, 2),
    });
});

test.each([60, 1100])(
  'a team on %i customers repeats from its clock readings',
  async (customers) => {
    const team = teamOf(randomProblem(4, customers), { timeLimit: 1 }, 2);
    const readings = [];
    const first = await bestOf(team, async (...turn) => {
      const contribution = await takeTurn(...turn, { clock: steppingClock(0.004) });
      readings.push(contribution.clockReadings);
      return contribution;
    });
    expect(
      await bestOf(team, (...turn) => takeTurn(...turn, { replay: readings.shift() })),
    ).toEqual(first);
  },
);

test.each([60, 1100])(
  'a team on %i customers outlasts turns that fail, or have no time',
  async (customers) => {
    const problem = randomProblem(5, customers);
    const standings = await play(teamOf(problem, { iterations: 9000 }), (team, turn) => {
      if (turn.member === turn.round % 3) return null;
      return takeTurn(team, turn.member === 1 ? { ...turn, stop: { timeLimit: 1e-9 } } : turn);
    });
    const objectives = standings.map(({ best }) => best.objective);
    expect(objectives).toEqual(objectives.toSorted((a, b) => b - a));
    expect(verify(problem, standings.at(-1).best.routes).violations).toEqual([]);
  },
);

test.each([60, 1100])(
  'a team on %i customers never ends worse than its warm start',
  async (customers) => {
    const problem = randomProblem(6, customers);
    const { routes: start, objective } = await solve('ruin-recreate', problem, {
      iterations: 60_000,
    });
    expect(
      (await bestOf(teamOf(problem, { iterations: 900 }, 2, { start }))).objective,
    ).toBeLessThanOrEqual(objective);
  },
);

test('only a solver that can share its search, and a budget that is known ahead, cooperate', () => {
  expect(cooperationRefusal(configure('ruin-recreate'))).toBeUndefined();
  expect(cooperationRefusal(configure('ga-nn'))).toMatch(/--algorithm ruin-recreate$/);
  expect(cooperationRefusal(configure('ruin-recreate', {}, { noImprovement: 9 }))).toMatch(
    /--time-limit/,
  );
});
