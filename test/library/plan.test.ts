// One day, planned from objects and from sheets: in the process, through the queue and over HTTP.
import { expect, onTestFinished, test } from 'vitest';
import { connect, InputError, plan } from '../../src/library/index.ts';
import { FLEET_COLUMNS } from '../../src/planning/sheets/fleet/columns.ts';
import { orderObject, vehicleObject } from '../../src/planning/sheets/objects.ts';
import { ORDER_COLUMNS } from '../../src/planning/sheets/orders/columns.ts';
import { saved } from '../support/files.ts';
import { csv } from '../support/plans.ts';
import { serve } from '../support/serve.ts';
import { newCluster } from '../support/servers.ts';

const orders = [
  { id: 'a', lat: 52.1, lon: 5, demand: 80, skills: ['cold'], window: '9-12; 14-17' },
  { id: 'b', lat: 52.1, lon: 5.1, demand: 80, window2_start: '10:00', splittable: true },
  { id: 's', lat: 52.2, lon: 5, demand: 10, pickup_lat: 52.1, pickup_lon: 5.1 },
];
const fleet = [
  {
    id: 'van',
    capacity: 100,
    depot_lat: 52,
    depot_lon: 5,
    skills: ['cold'],
    reload_minutes: 10,
    cost_per_hour: 20,
  },
];

test('an object has every column of its sheet, but for those that only spell another', () => {
  const inObjects = (columns) =>
    Object.keys(columns)
      .filter((name) => !/position$|^(shift|house_number)$/.test(name))
      .sort();
  expect(Object.keys(orderObject.shape).sort()).toEqual(inObjects(ORDER_COLUMNS));
  expect(Object.keys(vehicleObject.shape).sort()).toEqual(inObjects(FLEET_COLUMNS));
});

test('every way in gives the same plan, and the history shows its trips', async () => {
  const here = await plan({ orders, fleet }, { iterations: 2000 });
  expect(here.routes).toMatchObject([{ stops: { length: 4 }, reloads: { length: 1 } }]);
  const sheets = {
    orders: saved(csv(orders), 'orders.csv'),
    fleet: saved(csv(fleet), 'fleet.csv'),
  };
  expect((await plan(sheets, { iterations: 2000 })).cost).toBe(here.cost);

  const { gannet: command, url, sql } = await newCluster('postgres');
  const gannet = await connect({ databaseUrl: url });
  onTestFinished(() => gannet.close());
  const { campaign } = await gannet.submitPlan({ orders, fleet }, { iterations: 2000, trials: 1 });
  await gannet.startWorker({ concurrency: 1 });
  await gannet.wait(campaign);
  expect(await gannet.plans(campaign)).toEqual([{ ...here, id: expect.any(String) }]);
  expect(
    await sql('SELECT order_id AS id, action, trip, stop FROM history_plan_stops ORDER BY stop'),
  ).toEqual(
    here.routes[0].stops.map(({ id, action, trip }, at) => ({ id, action, trip, stop: at + 1 })),
  );
  expect(await sql('SELECT max(stop) AS stop, max(trip) AS trip FROM history_route_stops')).toEqual(
    [{ stop: 4, trip: 2 }],
  );
  expect(await command.json('replay', 1)).toMatchObject({ same: true });

  const { ask } = await serve(command);
  const { body } = await ask('/api/plans', {
    json: { orders, fleet, timeLimit: 0.2, trials: 1, balance: 'stops' },
  });
  await gannet.wait(body.campaign);
  const { plans } = (await ask(`/api/campaigns/${body.campaign}/plans`)).body;
  expect(plans).toMatchObject([
    { cost: here.cost, balance: { by: 'stops', unbalanced_cost: expect.closeTo(here.cost, 2) } },
  ]);
  expect(await gannet.best()).toEqual([]);
  const slip = await ask('/api/plans', { json: { orders: [{ ...orders[0], lat: '52' }], fleet } });
  expect([slip.status, slip.body.error]).toEqual([
    400,
    expect.stringMatching(/\[0\].lat .*number/),
  ]);
  expect((await ask('/api/plans', { json: { orders: sheets.orders, fleet } })).status).toBe(400);
});

test('a matrix may be an object too', async () => {
  const matrix = {
    ids: ['depot', 'b'],
    rows: [
      [0, 3],
      [4, 0],
    ],
  };
  expect((await plan({ orders: [orders[1]], fleet, matrix }, { iterations: 10 })).distance_km).toBe(
    7,
  );
});

test.each([
  [
    { orders: [orders[0], { ...orders[1], demnd: 1 }], fleet },
    /^orders:2: .*did you mean "demand"/,
  ],
  [{ orders: [{ ...orders[1], window_end: 'soon' }], fleet }, /^orders:1: window_end is "soon"/],
  [{ orders, fleet: [{ ...fleet[0], max_stops: 0 }] }, /^fleet:1: max_stops/],
  [{ orders }, /fleet/],
  [
    { orders: orders.map((order, at) => ({ ...order, date: `2027-01-0${at + 1}` })), fleet },
    /3 days/,
  ],
])('a slip is an InputError: %#', async (day, message) => {
  const error = await plan(day).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([
    true,
    expect.stringMatching(message),
  ]);
});
