import { expect, test } from 'vitest';
import { plan } from '../../src/library/plan.ts';
import { planOptions, planRequestOf } from '../../src/library/plan-request.ts';
import { newSchedule } from '../../src/planning/night/schedules.ts';
import { changesNotes, changesTable, driverChanges } from '../../src/planning/outputs/changes.ts';
import { PLAN_FILES } from '../../src/planning/outputs/plan-files.ts';
import { describePlan } from '../../src/planning/plan.ts';
import { preparePlans } from '../../src/planning/prepare-plans.ts';
import { saved } from '../support/files.ts';

const dayOf = (ids, vans = 'uv') => ({
  orders: [...ids].map((id, at) => ({ id, lat: 52.1, lon: 5 + at / 100, demand: 1 })),
  fleet: [...vans].map((id) => ({ id, capacity: 9, depot_lat: 52, depot_lon: 5, fixed_cost: 50 })),
});
const earlier = (routes, more = {}) =>
  saved(
    JSON.stringify({
      routes: Object.entries(routes).map(([vehicle, ids]) => ({
        vehicle,
        stops: [...ids].map((id) => ({ id })),
      })),
      ...more,
    }),
    'plan.json',
  );
const requestOf = (day, options) => planRequestOf(day, planOptions.parse(options));
const prepared = (day, options) =>
  preparePlans(requestOf(day, options), { home: '', now: new Date() });

test('each change is named, whatever the routes are', async () => {
  const warmStart = earlier({ u: 'abcx', v: 'de', w: 'f' }, { unassigned: [{ id: 'g' }] });
  const { days } = await prepared(dayOf('abcdefgh'), { warmStart, keepDrivers: true });
  const routes = [
    [2, 1, 8],
    [4, 3, 6, 7],
  ];
  const result = describePlan({ ...days[0], routes }, undefined, [[1, 2, 3, 4, 5, 6, 7, 8], []]);
  expect(driverChanges(result)).toEqual([
    'u gains h (new); loses c (to v), x (cancelled); has its stops in a new sequence.',
    'v gains c (from u), f (from w), g (was unassigned); loses e (unassigned).',
    'w is off the road; loses f (to v).',
  ]);
  expect(changesTable(result).rows).toHaveLength(10);
  expect(result.changes).toMatchObject({ moved: 2, fresh: { only_these: ['e'], saving: null } });
  expect(changesNotes(result)).toEqual([
    expect.stringContaining(
      '2 orders moved to another vehicle, 1 of them from a vehicle that is off',
    ),
    expect.stringContaining('no like-for-like saving'),
    'It serves 1 order (e) that this plan leaves unassigned.',
  ]);
});

test('orders stay with their drivers, and the price of that is shown', async () => {
  const options = { warmStart: earlier({ u: 'a', v: 'b' }), iterations: 200 };
  const kept = await plan(dayOf('abc'), { ...options, keepDrivers: true });
  const free = await plan(dayOf('abc'), options);
  expect(free).toMatchObject({ changes: null, routes: [{}] });
  expect(kept.changes).toMatchObject({
    moved: 0,
    drivers: [{ added: [{ id: 'c', was: 'new' }], removed: [] }],
    fresh: { saving: { vehicles: 1, cost: expect.closeTo(kept.cost - free.cost, 2) } },
  });
  expect(PLAN_FILES['map.html'](kept)).toContain('A plan from nothing would have saved');
});

test('a balanced day has two twins, which each lack one wish', async () => {
  const options = { warmStart: earlier({ v: 'ab' }), keepDrivers: true, balance: 'stops' };
  const { experiments } = (await prepared(dayOf('ab'), options)).campaign;
  expect(
    experiments.map(({ instance: { name, problem }, start }) => {
      const { balance, moveWeight } = problem.constraints;
      return [name, Boolean(balance), Boolean(moveWeight), start];
    }),
  ).toEqual([
    ['orders', true, true, [[], [1, 2]]],
    ['orders (unbalanced)', false, true, [[], [1, 2]]],
    ['orders (from nothing)', true, false, undefined],
  ]);
});

test.each([
  [{ u: 'z' }, {}, 'share no order with'],
  [{ w: 'a' }, {}, 'share no vehicle with'],
  [{ u: 'a' }, { off_road: ['v', 'w'] }, 'has v off the road, but the fleet does not'],
])('the earlier plan %j %j is warned of', async (routes, more, words) => {
  const warmStart = earlier(routes, more);
  const { warnings } = await prepared(dayOf('ab'), { warmStart });
  expect(warnings).toEqual([expect.stringContaining(words)]);
  await expect(prepared(dayOf('ab'), { warmStart, strict: true })).rejects.toThrow(words);
});

test('drivers cannot be kept from no plan, tonight or on a schedule', async () => {
  await expect(plan(dayOf('a'), { keepDrivers: true })).rejects.toThrow('--warm-start');
  const request = { ...requestOf(dayOf('a'), { keepDrivers: true }), timeZone: 'UTC' };
  expect(() => newSchedule('morning', '0 6 * * *', request)).toThrow('--warm-start');
});
