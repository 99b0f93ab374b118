import { expect, test } from 'vitest';
import { nearestOnMap } from '../../src/solvers/construction/neighbours.ts';
import { bordersOf } from '../../src/solvers/cooperation/borders.ts';
import { cut } from '../../src/solvers/cooperation/cut.ts';
import { dutiesIn } from '../../src/solvers/cooperation/region.ts';
import { regroup } from '../../src/solvers/cooperation/regroup.ts';
import { PARTED_WEIGHT } from '../../src/solvers/cooperation/tuning.ts';
import { Random } from '../../src/solvers/random.ts';
import { randomProblem } from '../support/problems.ts';
import { solve } from '../support/solve.ts';

const SEEDS = [1, 2, 3, 4, 5, 6];
const regionOf = (...routes) => ({ routes, absent: [], spare: [] });
const customersIn = ({ routes }) => routes.flatMap(([, stops]) => stops);

/** Routes of one size, of which each borders on those of its own kind, and lightly on the next. */
function kinds(names) {
  const routes = [...names].map((kind) => ({ kind, size: 10 }));
  const weightOf = (a, b) => (names[a] === names[b] ? 20 : Number(Math.abs(a - b) === 1));
  const borders = routes.map(
    (_, a) =>
      new Map(routes.flatMap((_, b) => (a !== b && weightOf(a, b) ? [[b, weightOf(a, b)]] : []))),
  );
  return { routes, borders };
}

test('a border counts near pairs both ways, and more if the last cut parted them', () => {
  // Four customers are all near each other. The fourth is in no route.
  const problem = randomProblem(1, 4);
  const duties = [
    [0, [1, 2]],
    [0, [3]],
  ];
  const both = (weight) => [new Map([[1, weight]]), new Map([[0, weight]])];
  expect(bordersOf(problem, duties, [])).toEqual(both(4));
  expect(bordersOf(problem, duties, [regionOf([0, [1]]), regionOf([0, [2, 3]])])).toEqual(
    both(2 + 2 * PARTED_WEIGHT),
  );
});

test.each(SEEDS)('routes join those that they border on, with seed %i', (seed) => {
  const { routes, borders } = kinds('aaaabbbbbbaa');
  const groups = regroup([routes.slice(0, 6), routes.slice(6)], borders, new Random(seed));
  expect(groups.map((group) => group.map(({ kind }) => kind).join('')).sort()).toEqual([
    'aaaaaa',
    'bbbbbb',
  ]);
});

test.each(SEEDS)('no group is emptied, though all routes border on each other: seed %i', (seed) => {
  const { routes, borders } = kinds('aaa');
  const alone = routes.map((route) => [route]);
  expect(regroup(alone, borders, new Random(seed))).toEqual(alone);
});

test('a cut parts few of the neighbours that the last one parted', async () => {
  const problem = { ...randomProblem(1, 2000), capacity: 100 };
  const duties = dutiesIn(
    problem,
    (await solve('ruin-recreate', problem, { iterations: 1 })).routes,
  );
  const pairs = nearestOnMap(problem, 3).flatMap((near, a) => near.map((b) => [a, b]));
  const parted = (regions, among) => {
    const at = new Map(
      regions.flatMap((region, index) => customersIn(region).map((node) => [node, index])),
    );
    return among.filter(([a, b]) => at.get(a) !== at.get(b));
  };
  let [mindful, forgetful] = [0, 0];
  for (const seed of SEEDS) {
    const first = cut(problem, duties, 8, new Random(-seed));
    const apart = parted(first, pairs);
    mindful += parted(cut(problem, duties, 8, new Random(seed), first), apart).length;
    forgetful += parted(cut(problem, duties, 8, new Random(seed)), apart).length;
  }
  expect(mindful).toBeLessThan(0.7 * forgetful);
});

test('regions stay near one size when every customer has the same address', () => {
  const problem = randomProblem(1, 2000);
  problem.distances.points.fill(7, 3);
  const duties = Array.from({ length: 100 }, (_, route) => [
    0,
    Array.from({ length: 20 }, (_, at) => 1 + 20 * route + at),
  ]);
  const sizes = cut(problem, duties, 8, new Random(1)).map((region) => customersIn(region).length);
  expect(sizes).toHaveLength(8);
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(250 / 2);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(2 * 250);
});
