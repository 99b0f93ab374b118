import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keepingDrivers } from '../../src/planning/keep-drivers.ts';
import { NO_LIMIT, PLAIN_VEHICLE, typeOfRoute } from '../../src/problem/constraints.ts';
import { contentHash, decodeProblem, encodeProblem } from '../../src/problem/encoding.ts';
import { beyondPlain } from '../../src/problem/plain.ts';
import { verify } from '../../src/problem/verify.ts';
import { combine } from '../../src/solvers/combining/combine.ts';
import { bestObjective, mixes, RULES, randomDay, seeds } from '../support/days.ts';
import { solve, steppingClock } from '../support/solve.ts';

/** Orders along one road from the depot, and vans that each hold 10. */
function street(orders, vans) {
  const stops = orders.map(({ size = 1, at, ...rule }) => ({
    ...{ load: [size], opens: 0, closes: NO_LIMIT, skills: [], prize: 1e4 },
    ...rule,
  }));
  const points = Float64Array.from([{ at: 0 }, ...orders].flatMap(({ at = 5 }) => [at, 0, 0]));
  const van = { ...PLAIN_VEHICLE, count: vans, capacity: [10], fixedCost: 100 };
  return {
    customers: orders.length,
    demands: Float64Array.of(0, ...stops.map(({ load }) => load[0])),
    capacity: 10,
    vehicles: vans,
    maxRouteLength: null,
    serviceTimes: new Float64Array(orders.length + 1),
    distances: { kind: 'points', points, metric: 'euclidean', rounding: 'exact' },
    display: null,
    constraints: { vehicleTypes: [van], stops, moreDepots: 0, durations: null },
  };
}

const sized = (...sizes) => sizes.map((size) => ({ size }));
const replan = (problem, start, more) =>
  solve('ruin-recreate', keepingDrivers(problem, start), { iterations: 3000, start, ...more });
const shipment = { pickup: 1, delivery: 2, load: [5] };

test.each([
  ['no saving moves an order', sized(1, 1), 3, [[], [1], [2]], [[], [1], [2]]],
  [
    'a new order goes where it costs least',
    [{ at: -9 }, { at: 9 }, { at: 8 }],
    3,
    [[1], [2]],
    [[1], [2, 3]],
  ],
  [
    'a spare van goes out before an order moves',
    sized(6, 3, 6, 5),
    3,
    [[1, 2], [3]],
    [[1, 2], [3], [4]],
  ],
  [
    'an order moves to let another in',
    sized(5, 4, 6, 5),
    2,
    [[1, 2], [3]],
    [
      [1, 4],
      [2, 3],
    ],
  ],
  [
    'of an overloaded van, the fewest move',
    sized(7, 4, 2, 2, 3),
    2,
    [[1, 2, 3, 4], [5]],
    [
      [2, 3, 4],
      [1, 5],
    ],
  ],
  ['a nearer new order takes no place', [{ size: 8, at: 90 }, { size: 8 }], 1, [[1]], [[1]]],
  ['a more important one does', [{ size: 8 }, { size: 8, prize: 2e4 }], 1, [[1]], [[2]]],
  [
    'a cheaper carrier gets only new orders',
    Array(2).fill({ size: 6, prize: 0, carrierCost: 1 }),
    2,
    [[1]],
    [[1]],
  ],
  [
    'an order that must be served displaces one that need not',
    [{ size: 8 }, { size: 8, prize: null }],
    1,
    [[1]],
    [[2]],
  ],
])('%s', async (_, orders, vans, earlier, expected) => {
  const { routes, violations } = await replan(street(orders, vans), earlier);
  expect([routes.map((route) => route.toSorted()), violations]).toEqual([expected, []]);
});

test('only the vehicles that had routes are told apart, in the same order', () => {
  const problem = street([{ shipment }, { shipment }, {}, {}], 6);
  const before = contentHash(problem);
  const { constraints } = keepingDrivers(problem, [[], [], [1, 2], [3]]);
  expect(constraints.vehicleTypes.map(({ count }) => count)).toEqual([2, 1, 1, 2]);
  expect(constraints.stops.map(({ keptBy }) => keptBy)).toEqual([
    typeOfRoute(constraints, 2),
    undefined,
    typeOfRoute(constraints, 3),
    undefined,
  ]);
  expect(contentHash(problem)).toBe(before);
  expect(contentHash(keepingDrivers(problem, [[], []]))).toBe(before);
});

test('the rule is stored, is refused by plain solvers, and gives way to a later plan', () => {
  const kept = keepingDrivers(street(sized(1, 1), 2), [[1], [2]]);
  expect(decodeProblem(encodeProblem(kept)).constraints).toEqual(kept.constraints);
  expect(beyondPlain(kept)).toBe('keeping orders with their drivers');
  const { stops } = keepingDrivers(kept, [[2]]).constraints;
  expect(stops.map(({ keptBy }) => keptBy)).toEqual([undefined, 0]);
});

test('combining moves no order to save a vehicle, and finds a late vehicle its cheaper route', async () => {
  const orders = [...Array(14).fill({}), { at: 9 }, { at: 1 }, { at: 8 }];
  const earlier = [...Array.from({ length: 14 }, (_, at) => [at + 1]), [15, 16, 17]];
  const problem = keepingDrivers(street(orders, 15), earlier);
  const routes = [
    [1, 2],
    [16, 17, 15],
  ];
  const combined = await combine({
    problem,
    best: earlier,
    routes,
    vehicleWeight: 0,
    timeLimit: 60,
  });
  expect(combined.routes).toEqual(earlier.with(14, [16, 17, 15]));
});

test('from any earlier plan, a small day gets the best plan that there is', () =>
  fc.assert(
    fc.asyncProperty(
      seeds,
      mixes,
      fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 5, maxLength: 5 }),
      async (seed, rules, vehicles) => {
        const start = [0, 1].map((own) =>
          vehicles.flatMap((had, at) => (had === own ? at + 1 : [])),
        );
        const problem = keepingDrivers(randomDay(seed, 5, rules), start);
        const { violations, objective } = await solve('ruin-recreate', problem, {
          iterations: 20_000,
          start,
        });
        expect(violations).toEqual([]);
        expect(objective).toBeCloseTo(bestObjective(problem), 3);
      },
    ),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 10) },
  ));

test('with every rule, each checkpoint keeps them, and the run replays', async () => {
  const rules = RULES.filter((rule) => rule !== 'keepers');
  const problem = randomDay(9, 80, rules, { types: 3, count: 4 });
  const { routes } = await solve('ruin-recreate', problem, { iterations: 200 });
  const run = (host) =>
    replan(problem, routes.with(0, []), { iterations: undefined, timeLimit: 1, host });
  const onPoll = ({ incumbent }) =>
    expect(verify(problem, incumbent() ?? []).violations).toEqual([]);
  const timed = await run({ clock: steppingClock(0.01), onPoll });
  const again = await run({ clock: () => 0, replay: timed.clockReadings });
  expect([again.routes, timed.violations]).toEqual([timed.routes, []]);
});
