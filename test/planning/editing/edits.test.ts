import { describe, expect, test } from 'vitest';
import { applyEdit } from '../../../src/planning/editing/apply-edit.ts';
import { solvedAs } from '../../../src/planning/editing/dispatch.ts';
import { Draft } from '../../../src/planning/editing/draft.ts';
import { reapply } from '../../../src/planning/editing/reapply.ts';
import { verifyVersion } from '../../../src/planning/editing/verify-version.ts';
import { describePlan } from '../../../src/planning/plan.ts';
import { runTrial } from '../../../src/solvers/run-trial.ts';
import { drawnUp, written } from '../../support/editing.ts';

const move = (order, vehicle, position, more) => ({
  type: 'move',
  order,
  vehicle,
  position,
  ...more,
});
const OPTIMISE = { type: 'optimise', iterations: 600 };
const SHIPMENT = { 6: { pickup_lat: 52, pickup_lon: 5.015 } };

async function edited({ day, dispatch }, ...edits) {
  const draft = new Draft(day, dispatch);
  for (const edit of edits) await applyEdit(draft, edit, { solve: runTrial });
  verifyVersion(day, draft.routes);
  return draft;
}
const planAfter = (draft) => describePlan(solvedAs(draft.day, draft.dispatch, 2));
const without = (...orders) => orders.map((order) => ({ type: 'unassign', order: `${order}` }));

describe('a move', () => {
  test.each([
    [move('1', 'a', 3), 'a: 2 R 3 1 4 | b: 5 p6 6'],
    [move('5', 'a', 3, { trip: 1 }), 'a: 1 2 5 R 3 4 | b: p6 6'],
    [move('5', 'a', 3, { trip: 2 }), 'a: 1 2 R 5 3 4 | b: p6 6'],
    [move('7', 'b', 4, { trip: 2 }), 'a: 1 2 R 3 4 | b: 5 p6 6 R 7'],
    [move('9', 'a'), 'a: 1 2 R 3 4 9 | b: 5 p6 6'],
    [move('6', 'a', 5), 'a: 1 2 R p6 3 4 6 | b: 5'],
    [move('6', 'b', 3, { action: 'pickup' }), 'a: 1 2 R 3 4 | b: 5 p6 6'],
    [move('6', 'c'), 'a: 1 2 R 3 4 | b: 5 | c: p6 6'],
  ])('%j', async (edit, routes) => {
    const start = await drawnUp('a: 1 2 R 3 4 | b: 5 p6 6', SHIPMENT);
    expect(written(await edited(start, edit))).toBe(routes);
  });

  test.each([
    [[move('1', 'b', 9)], 'b has 3 other stops; give a position from 1 to 4'],
    [[move('11', 'b')], 'the plan has no order "11"'],
    [[move('10', 'b')], '10 has no place in this plan, as '],
    [
      [{ type: 'lock', vehicle: 'a', stops: 2 }, move('5', 'a', 2)],
      'a has its first 2 stops locked',
    ],
    [[{ type: 'lock', vehicle: 'a' }, ...without(4)], 'the route of a is locked'],
    [[{ type: 'off-road', vehicle: 'c' }, move('5', 'c')], 'c is off the road'],
    [[{ type: 'reload', vehicle: 'b', before: 3 }], 'cannot be kept even as an exception'],
  ])('is refused: %j', async (edits, message) => {
    const start = await drawnUp('a: 1 2 R 3 4 | b: 5 p6 6', { ...SHIPMENT, 10: { demand: 999 } });
    await expect(edited(start, ...edits)).rejects.toThrow(message);
  });
});

test('a late route says how late and how full it is, and still has its break', async () => {
  const rest = { break_minutes: 30, break_start: '8:15', break_end: '9:00', capacity: 35 };
  const start = await drawnUp('a: 1 2 3', { 1: { window_end: '8:30' } }, rest);
  const plan = planAfter(await edited(start, move('4', 'a', 4), move('1', 'a', 4)));
  const [{ stops, breaks }] = plan.routes;
  expect(breaks).toHaveLength(1);
  // Three stops and the break are an hour, and seven legs of 0.89 km at 40 km/h are 9.3 minutes.
  expect(stops[3].arrival).toBe('09:09');
  expect(plan.exceptions).toMatchObject([
    { vehicle: 'a', order: '1', stop: 4, rule: 'window', by: expect.closeTo(39.3, 1) },
    { order: null, rule: 'capacity', by: 5, message: 'a carries 40, 5 over its capacity of 35' },
  ]);
  expect(plan.exceptions[0].message).toBe(
    'a reaches 1 at 09:09, 39 minutes after its window closes at 08:30',
  );
});

describe('optimising the rest', () => {
  test('keeps locks, and leaves out what was taken out', async () => {
    const start = await drawnUp('a: 5 1 9 2 | b: 8 3 | c: 4 10');
    const locks = [
      { type: 'lock', vehicle: 'a', stops: 2 },
      { type: 'lock', vehicle: 'b' },
    ];
    const draft = await edited(start, ...locks, ...without(6, 7, 9), OPTIMISE);
    expect(written(draft)).toBe('a: 5 1 2 4 10 | b: 8 3');
    expect(planAfter(draft).unassigned.map(({ reason }) => reason)).toEqual(
      Array(3).fill('the dispatcher took it out'),
    );
  });

  test("counts what a locked stop's goods take of the vehicle", async () => {
    const start = await drawnUp('a: 2 1', { 2: { demand: 30 } }, { reload_minutes: '' });
    const others = [...'bcd'].map((vehicle) => ({ type: 'off-road', vehicle }));
    const draft = await edited(
      start,
      ...others,
      { type: 'lock', vehicle: 'a', stops: 2 },
      OPTIMISE,
    );
    expect(written(draft)).toBe('a: 2 1 3');
  });

  test("spreads a vehicle's orders, and moves no others if drivers are kept", async () => {
    const start = await drawnUp('a: 1 9 | b: 2 10 | c: 3 4 5');
    const edits = [
      ...without(6, 7, 8),
      { type: 'off-road', vehicle: 'c' },
      { type: 'off-road', vehicle: 'd' },
    ];
    const plan = planAfter(await edited(start, ...edits, { ...OPTIMISE, keepDrivers: true }));
    const [a, b] = plan.routes.map(({ stops }) => stops.map(({ id }) => id));
    expect([a.at(0), a.at(-1), b.at(0), b.at(-1), a.length + b.length]).toEqual([
      '1',
      '9',
      '2',
      '10',
      7,
    ]);
    expect(plan.off_road).toEqual(['c', 'd']);
  });
});

test.each([
  [[move('1', 'b', 1)], [move('6', 'a', 2)], 'a: 6 2 R 3 | b: 1 4 5'],
  [[move('7', 'a', 1)], [move('8', 'a', 4)], 'a: 7 1 2 R 3 8 | b: 4 5 6'],
  [without(5), [move('5', 'a', 1), move('4', 'c')], 'a: 1 2 R 3 | b: 6 | c: 4'],
  [[move('1', 'b', 4)], [{ type: 'off-road', vehicle: 'b' }], 'a: 2 R 3'],
  [[move('7', 'a', 4)], [{ type: 'no-reload', vehicle: 'a', before: 3 }], 'a: 1 2 3 7 | b: 4 5 6'],
])(
  'an edit that came second is made again on top of the first: %#',
  async (first, second, routes) => {
    const start = await drawnUp('a: 1 2 R 3 | b: 4 5 6');
    const [theirs, mine] = [await edited(start, ...first), await edited(start, ...second)];
    reapply(theirs, start.dispatch, mine.dispatch);
    expect(written(theirs)).toBe(routes);
  },
);
