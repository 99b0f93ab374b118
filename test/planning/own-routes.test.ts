import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plan } from '../../src/library/plan.ts';
import { ownRoutesNotes } from '../../src/planning/outputs/own-routes.ts';
import { PLAN_FILES } from '../../src/planning/outputs/plan-files.ts';
import { readRouteSheet } from '../../src/planning/sheets/routes/route-sheet.ts';
import { newFolder, repo, saved } from '../support/files.ts';
import { batchOf, csv, planOf, VAN } from '../support/plans.ts';

/** Places on one road, at these kilometres from the depot. */
const KM = { depot: 0, a: 10, b: 20, c: 30, 'a-pickup': 40 };
const line = (blank = '') => {
  const ids = Object.keys(KM);
  const leg = (from, to) => (`${from} ${to}` === blank ? '' : Math.abs(KM[from] - KM[to]));
  const rows = ids.map((from) => [from, ...ids.map((to) => leg(from, to))]);
  return saved([['id', ...ids], ...rows].join('\n'), 'km.csv');
};
const orders = (more = {}) =>
  csv(['a', 'b', 'c'].map((id) => ({ id, lat: 52.1, lon: 5, demand: 10, ...more[id] })));
const fleet = (more = {}) =>
  csv(
    Object.entries({ 'van-1': 'Driver A', 'van-2': 'Driver B' }).map(([id, driver]) => ({
      ...{ id, driver, capacity: 30, depot_lat: 52, depot_lon: 5, speed_kmh: 60 },
      ...{ shift_start: '08:00', fixed_cost: 100, ...more },
    })),
  );
const sheet = (rows, header = 'vehicle,order') =>
  saved([header, ...rows.split(' ')].join('\n'), 'routes.csv');
const beside = (rows, { header = undefined, day = {}, vans = {}, ...options } = {}) =>
  planOf(orders(day), fleet(vans), {
    ...{ iterations: 100, matrix: line(), ownRoutes: sheet(rows, header) },
    ...options,
  });

test('the same orders give a saving, in every output', async () => {
  const result = await beside('van-1,b van-1,a van-2,c');
  expect(result.own_routes).toMatchObject({
    totals: { vehicles: 2, served: 3, distance_km: 100, hours: 1.67, cost: 300 },
    routes: [{ vehicle: 'van-1', orders: ['b', 'a'], distance_km: 40 }, { orders: ['c'] }],
    exceptions: [],
    saving: { vehicles: 1, distance_km: 40, hours: 0.67, cost: 140, percent: 46.7 },
  });
  expect(PLAN_FILES['comparison.csv'](result)).toContain('Saving,Total,1,,40,0.67,140');
  expect(PLAN_FILES['map.html'](result)).toContain('this plan saves 140.00 (46.7%)');
  const book = saved(await PLAN_FILES['plan.xlsx'](result), 'plan.xlsx');
  await expect(readRouteSheet(book, { tab: '?' })).rejects.toThrow('Comparison, Your routes');
});

test("a plan's own stops cost what the plan does", async () => {
  const [day, vans] = ['orders', 'fleet'].map((name) => repo(`examples/planning/${name}.csv`));
  const sheets = { orders: day, fleet: vans };
  const first = await plan(sheets, { iterations: 50 });
  const ownRoutes = saved(await PLAN_FILES['plan.xlsx'](first), 'plan.xlsx');
  const { own_routes } = await plan({ ...sheets, ownRoutes }, { iterations: 50 });
  expect(own_routes).toMatchObject({
    exceptions: [],
    saving: { cost: 0, distance_km: 0, hours: 0 },
  });
});

test('each broken rule has its amount, and the margin is none of them', async () => {
  const { own_routes } = await beside('van-1,c van-1,b van-1,a', {
    day: { a: { window_end: '08:45' }, b: { window_end: '08:45', demand: 15 } },
    margin: 10,
  });
  expect(own_routes.exceptions).toMatchObject([
    { order: 'a', rule: 'window', by: 5 },
    { rule: 'capacity', by: 5 },
  ]);
});

describe('no saving is claimed', () => {
  test.each([
    [
      'the sheet lacks an order',
      'van-1,a van-1,b',
      {},
      'serves 1 order (c) that routes.csv does not',
    ],
    ['no vehicle could serve one', 'van-1,a van-1,b van-2,c', { demand: 31 }, 'leaves unassigned'],
    ['a carrier takes one', 'van-1,a van-1,b van-1,c', { carrier_cost: 1 }, 'gives to a carrier'],
  ])('if %s', async (_, rows, c, words) => {
    const result = await beside(rows, { day: { c } });
    expect(result.own_routes.saving).toBeNull();
    expect(ownRoutesNotes(result).join(' ')).toMatch('no like-for-like saving');
    expect(ownRoutesNotes(result).join(' ')).toContain(words);
  });

  test('if a leg has no road', async () => {
    const { own_routes } = await beside('van-1,c van-1,a van-2,b', { matrix: line('c a') });
    expect(own_routes).toMatchObject({
      ...{ totals: null, saving: null, exceptions: [{ rule: 'road' }] },
      routes: [{ cost: null }, { cost: 140 }],
    });
  });
});

test('an order that both leave to a carrier costs both the same', async () => {
  const { own_routes } = await beside('van-1,a van-1,b', { day: { c: { carrier_cost: 7 } } });
  expect(own_routes).toMatchObject({ totals: { cost: 147 }, saving: { cost: 0 } });
});

describe('trips', () => {
  const vans = { capacity: 20, reload_minutes: 5 };
  test.each([
    ['from their column', 'van-1,a,1 van-1,b,2 van-1,c,2', 80, 0],
    ["from the depot's rows", 'van-1,Depot van-1,a van-1,Depot van-1,b van-1,c van-1,Depot', 80, 0],
    ['are inferred, and that is said', 'van-1,a van-1,b van-1,c', 100, 1],
  ])('%s', async (_, rows, distance_km, assumed) => {
    const { own_routes } = await beside(rows, { vans, header: 'vehicle,order,trip' });
    expect(own_routes).toMatchObject({ routes: [{ trips: 2, distance_km }], exceptions: [] });
    expect(own_routes.assumptions).toHaveLength(assumed);
  });

  test('break a rule for a vehicle that cannot reload', async () => {
    const { own_routes } = await beside('van-1,a van-1,depot van-1,b van-1,c');
    expect(own_routes).toMatchObject({
      totals: { distance_km: 80 },
      exceptions: [{ rule: 'trips', by: 1 }],
    });
  });
});

test.each([
  ['twice', 'van-1,a van-1,b van-1,a van-1,c', 120, []],
  ['once', 'van-1,b van-1,c van-1,a', 80, []],
  ['backwards', 'van-1,a,delivery van-1,b van-1,c van-1,a,pickup', 80, [{ rule: 'shipment' }]],
])('a shipment may be listed %s', async (_, rows, distance_km, exceptions) => {
  const day = { a: { pickup_lat: 52.2, pickup_lon: 5 } };
  const { own_routes } = await beside(rows, { day, header: 'vehicle,order,action' });
  expect(own_routes).toMatchObject({ totals: { served: 3, distance_km }, exceptions });
});

test('split orders are shared so that no vehicle is overloaded, if they can be', async () => {
  const day = { b: { demand: 25, splittable: 'yes' }, c: { demand: 25, splittable: 'yes' } };
  const { own_routes } = await beside('van-1,a van-1,b van-1,c van-2,b van-2,c', { day });
  expect(own_routes).toMatchObject({ totals: { served: 3, distance_km: 120 }, exceptions: [] });
  expect(own_routes.assumptions).toEqual([expect.stringMatching(/split orders .*: b, c\.$/)]);
});

test("vehicles go by their drivers too, and ids survive a spreadsheet's habits", async () => {
  const day = 'id,lat,lon,demand\n007,52.1,5,1\nAb,52.1,5.1,1';
  const ownRoutes = saved('Who;Drop ref\nVan 2;7.0\ndriver a;AB', 'routes.csv');
  const columns = { 'routes.vehicle': 'Who', 'routes.order': 'Drop ref' };
  const { plans, warnings } = await batchOf(day, fleet(), { ownRoutes, columns });
  expect(warnings).toEqual([]);
  expect(plans[0].manifest.ownRoutes.routes).toMatchObject([
    { vehicle: 'van-1', orders: ['Ab'] },
    { vehicle: 'van-2', orders: ['007'] },
  ]);
});

test('bad rows are all named, or passed over with a warning', async () => {
  const rows = 'van-1,a van-3,b van-1,cc van-2,a van-2,c,pickup';
  const header = 'vehicle,order,action';
  const { message } = await beside(rows, { header }).catch((error) => error);
  expect(message.split('\n').map((fault) => fault.replace(/.*\//, ''))).toEqual([
    expect.stringMatching(/^routes.csv:3: .* no vehicle or driver "van-3"; .*van-1, van-2$/),
    expect.stringMatching(/^routes.csv:4: there is no order "cc"; did you mean "c"/),
    expect.stringMatching(/^routes.csv:5: line 2 also lists "a"; remove one/),
    expect.stringMatching(/^routes.csv:6: the order "c" is a delivery, and not a pickup/),
  ]);
  const result = await beside(rows, { header, skipBadRows: true });
  expect(result.own_routes).toMatchObject({ totals: { served: 1 }, saving: null });
  expect(result.warnings).toEqual([expect.stringContaining('passing over lines 3, 4, 5, 6')]);
});

test('one sheet serves a batch, by its dates where an id comes twice', async () => {
  const days = csv(
    ['2027-03-01', '2027-03-02', '2027-03-03'].map((date) => ({
      ...{ id: 'a', lat: 52.1, lon: 5, demand: 1, date },
    })),
  );
  await expect(batchOf(days, fleet(), { ownRoutes: sheet('van-1,a') })).rejects.toThrow(
    'routes.csv:2: 3 of these plans have an order "a"; add a date column',
  );
  const ownRoutes = sheet('van-2,a,1.3.2027 van-1,a,2.3.2027', 'van,order,date');
  const { plans, warnings } = await batchOf(days, fleet(), { ownRoutes });
  const vans = plans.map(({ manifest }) => manifest.ownRoutes?.routes[0].vehicle);
  expect(vans).toEqual(['van-2', 'van-1', undefined]);
  expect(warnings).toEqual([expect.stringContaining('no route has an order of orders-2027-03-03')]);
});

test('the routes may lie among the orders, and a sheet that fails stops no other', async () => {
  const folder = newFolder();
  const files = { north: orders(), south: 'id,lat,lon\nz,x,5', today: 'van,id\nvan,a\nvan,z' };
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, `${name}.csv`), text);
  const ownRoutes = join(folder, 'today.csv');
  const { plans, faults } = await batchOf('', VAN, { orders: folder, ownRoutes });
  expect(faults).toHaveLength(1);
  expect(plans).toMatchObject([{ manifest: { ownRoutes: { totals: { served: 1 } } } }]);
});

test.each([
  [() => ({ orders: 'problem.json', ownRoutes: 'routes.csv' }), 'not a VROOM problem'],
  [() => ({ ownRoutes: newFolder() }), 'this is a folder'],
  [() => ({ ownRoutes: sheet(',a') }), 'no row has both a vehicle and an order'],
  [() => ({ ownRoutes: [{ vehicle: 'van', order: 'z' }] }), 'ownRoutes:1: there is no order "z"'],
])('refusal %#', async (options, message) => {
  await expect(batchOf(orders(), VAN, options())).rejects.toThrow(message);
});
