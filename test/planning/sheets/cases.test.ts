// Sheets as businesses keep them, each with its right answer. Those about rules are in fleet-rules.test.ts.
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { driverSheets } from '../../../src/planning/outputs/driver/driver-sheets.tsx';
import { fixture } from '../../support/files.ts';
import {
  batchOf,
  expectWithinWindows,
  plansOf,
  reasons,
  servedIds,
  stopsById,
} from '../../support/plans.ts';

function files(name) {
  const orders = ['csv', 'xlsx']
    .map((type) => fixture(`sheets/${name}/orders.${type}`))
    .find(existsSync);
  return { orders, fleet: fixture(`sheets/${name}/fleet.csv`) };
}
const plans = (name, options) => plansOf('', '', { ...files(name), ...options });
async function plan(name, options) {
  const all = await plans(name, options);
  expect(all).toHaveLength(1);
  expectWithinWindows(all[0]);
  return all[0];
}
const stops = async (name) => stopsById(await plan(name));
const windows = async (name) =>
  Object.values(await stops(name))
    .map(({ id, window }) => `${id} ${window}`)
    .sort();
const errors = (name, options) =>
  batchOf('', '', { ...files(name), ...options }).then(
    () => [],
    (error) => error.message.split('\n'),
  );
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const orderOf = ({ manifest }, id) =>
  [...manifest.orders, ...manifest.unservable.map(({ order }) => order)].find(
    (order) => order.id === id,
  );

describe('workbooks', () => {
  test('hidden-tab', async () => {
    const found = await plan('hidden-tab');
    expect(servedIds(found)).toEqual(['A2', 'A3']);
    expect(found.warnings).toEqual(
      matching(/orders\.xlsx\[Today\]: not using the hidden tab "Old"/),
    );
  });

  test('two-order-tabs', async () => {
    const both = await plans('two-order-tabs');
    expect(both.map((one) => [one.name, servedIds(one), one.warnings])).toEqual([
      ['orders-Monday', ['A1'], []],
      ['orders-Tuesday', ['A2', 'A3'], []],
    ]);
    expect(servedIds(await plan('two-order-tabs', { sheet: 'tuesday' }))).toEqual(['A2', 'A3']);
    expect(await errors('two-order-tabs', { sheet: 'Munday' })).toEqual(
      matching(/did you mean "Monday"/),
    );
  });

  test('filtered-rows', async () => {
    const found = await plan('filtered-rows');
    expect(servedIds(found)).toEqual(['A1', 'A2', 'A3']);
    expect(found.warnings).toEqual(
      matching(/1 hidden row \(line 3\) was planned; --skip-hidden-rows/),
    );
    const filtered = await plan('filtered-rows', { skipHiddenRows: true });
    expect([servedIds(filtered), filtered.warnings]).toEqual([['A1', 'A3'], []]);
  });

  test('merged-cells and merged-header', async () => {
    expect(await windows('merged-cells')).toEqual([
      'A1 14:00-15:00',
      'A2 14:00-15:00',
      'A3 14:00-15:00',
    ]);
    expect(await windows('merged-header')).toEqual(['A1 14:00-15:00']);
  });

  test('ids-shown-with-zeros', async () => {
    expect(servedIds(await plan('ids-shown-with-zeros'))).toEqual(['00007', '00008', '00009']);
  });

  test('error-cells', async () => {
    expect(await errors('error-cells')).toEqual(
      matching(/:2: cell E2 .*"#N\/A"/, /cell F2 .*"#N\/A"/, /cell G2 .*"#REF!"/),
    );
  });

  test('formula-without-value', async () => {
    expect(await errors('formula-without-value')).toEqual(
      matching(/cell F2 .*open and save the workbook/, /cell G2 .*open and save the workbook/),
    );
  });

  test('dates-from-1904', async () => {
    expect((await plan('dates-from-1904')).date).toBe('2027-01-15');
  });

  test('hours-past-24', async () => {
    const found = await plan('hours-past-24');
    expect(stopsById(found).o1.window).toBe('25:00-26:00');
    expect(orderOf(found, 'o2').serviceMinutes).toBe(15);
  });
});

describe('columns', () => {
  test('window-from-to and window-in-one-cell', async () => {
    expect(await windows('window-from-to')).toEqual(['A1 14:00-15:00', 'A2 09:00-10:00']);
    expect(await windows('window-in-one-cell')).toEqual([
      'A1 09:00-12:00',
      'A2 14:00-16:00',
      'A3 13:00-15:00',
    ]);
  });

  test('price-named-amount', async () => {
    const found = await stops('price-named-amount');
    expect(['1001', '1002', '1003'].map((id) => found[id].delivers.demand)).toEqual([2, 1, 1]);
  });

  test('price-beside-weight', async () => {
    const { routes, unassigned } = await plan('price-beside-weight');
    expect(routes).toMatchObject([{ load: { weight: 60 }, capacity: { weight: 800 } }]);
    expect(unassigned).toEqual([]);
  });

  test('order-date-and-delivery-date', async () => {
    expect((await plan('order-date-and-delivery-date')).date).toBe('2026-12-24');
  });

  test('order-timestamps', async () => {
    const [first] = await plans('order-timestamps');
    expect(first.warnings).toEqual(
      matching(/"Date" looks like the time of ordering.*--column "date=-"/),
    );
    const one = await plan('order-timestamps', { columns: { date: '-' } });
    expect([servedIds(one).length, one.warnings]).toEqual([3, []]);
  });

  test('fleet-number', async () => {
    const found = await plan('fleet-number');
    expect([found.manifest.vehicles.length, servedIds(found).length]).toEqual([2, 2]);
  });

  test('fleet-available', async () => {
    const found = await plan('fleet-available');
    expect(found.manifest.vehicles.map(({ id }) => id)).toEqual(['Van 1']);
    expect(driverSheets(found, found.routes)).toContain('Van 1 · Ann');
  });

  test('position-in-one-cell', async () => {
    expect(await stops('position-in-one-cell')).toMatchObject({
      A1: { lat: 52.101, lon: 5.106 },
      A2: { lat: 52.085, lon: 5.142 },
    });
  });

  test('no-load-column and no-id-column', async () => {
    expect(await stops('no-load-column')).toMatchObject({ A1: { load: 0 }, A2: { load: 0 } });
    expect(await stops('no-id-column')).toMatchObject({
      'row-2': { name: 'Alder Deli' },
      'row-3': { name: 'Birch Bar' },
    });
  });

  test('line-items', async () => {
    expect(await stops('line-items')).toMatchObject({
      SO1: { delivers: { demand: 5 } },
      SO2: { delivers: { demand: 1 } },
    });
  });

  test('shop-export', async () => {
    expect((await plan('shop-export')).routes).toMatchObject([
      {
        stops: [
          {
            id: '#1001',
            name: 'Ann Alder',
            address: '1 North St',
            city: 'Utrecht',
            delivers: { demand: 3 },
          },
        ],
      },
    ]);
  });

  test('planner-export-a', async () => {
    const found = await plan('planner-export-a');
    expect(found.routes).toMatchObject([
      {
        vehicle: 'van-2',
        stops: [{ id: 'A2', name: 'Birch Bar', window: '09:00-10:00', delivers: { demand: 4 } }],
      },
    ]);
    expect(reasons(found)).toEqual({ A1: expect.stringMatching(/skills .*: fr/) });
    expect(['A1', 'A2'].map((id) => orderOf(found, id).priority)).toEqual([0, 3]);
    expect([found.date, found.warnings]).toEqual(['2027-01-20', []]);
  });

  test('planner-export-b', async () => {
    expect(await plan('planner-export-b')).toMatchObject({
      date: '2027-01-20',
      warnings: [],
      routes: [
        {
          stops: [
            {
              window: '14:00-15:00',
              name: 'Ann Alder',
              address: '1 North St',
              phone: '+31600000001',
              action: 'delivery',
            },
          ],
        },
      ],
    });
  });

  test('planner-export-c', async () => {
    const found = await plan('planner-export-c');
    expect(stopsById(found).A1).toMatchObject({
      delivers: { demand: 2 },
      name: 'Ann Alder',
      address: '1 North St',
      notes: 'Ring twice',
    });
    expect([orderOf(found, 'A1').serviceMinutes, found.warnings]).toEqual([5, []]);
  });

  test('depot-row', async () => {
    const found = await plan('depot-row');
    expect([servedIds(found), found.unassigned]).toEqual([['A1'], []]);
    expect(found.warnings).toContainEqual(expect.stringContaining('taking line 2 for the depot'));
  });

  test('phone-and-notes', async () => {
    const found = await plan('phone-and-notes');
    for (const text of ['3511 AA Utrecht', '+31600000001', 'Gate code 4411'])
      expect(driverSheets(found, found.routes)).toContain(text);
    expect(found.warnings).toEqual([]);
  });

  test('depot-that-the-fleet-lacks', async () => {
    expect((await plan('depot-that-the-fleet-lacks')).warnings).toEqual(
      matching(/the fleet names no depots, so it binds nothing/),
    );
  });
});

describe('cells', () => {
  test('no-skill-words', async () => {
    expect((await plan('no-skill-words')).manifest.orders.map(({ skills }) => skills)).toEqual([
      [],
      [],
      [],
    ]);
  });

  test('priority-letters', async () => {
    expect(
      (await plan('priority-letters')).manifest.orders.map(({ priority }) => priority),
    ).toEqual([0, 3]);
  });

  test('units-in-cells', async () => {
    const { manifest, warnings } = await plan('units-in-cells');
    expect(
      manifest.orders.map(({ load, serviceMinutes }) => [load.weight, serviceMinutes]),
    ).toEqual([
      [12, 15],
      [5, 60],
      [0.5, 10],
    ]);
    expect(warnings).toEqual([]);
  });

  test('kilograms-against-pounds', async () => {
    const found = await plan('kilograms-against-pounds');
    expect(servedIds(found)).toHaveLength(1);
    expect(found.routes[0].capacity.weight).toBeCloseTo(907.18, 2);
  });

  test('volume-against-kilograms', async () => {
    expect(await errors('volume-against-kilograms')).toEqual(
      matching(/have a volume, and no column here limits it/),
    );
  });

  test('minutes-after-midnight', async () => {
    expect(await windows('minutes-after-midnight')).toEqual([
      'A 09:00-10:00',
      'B 12:00-14:00',
      'C 10:00-12:00',
    ]);
    expect((await plan('minutes-after-midnight')).warnings).toEqual(
      matching(/540 is 09:00; .*--time-format clock/),
    );
  });

  test('row-without-position', async () => {
    expect(await errors('row-without-position')).toEqual(
      matching(/orders\.csv:3: column 2 \(lat\) is empty/, /:3: column 3/),
    );
    const found = await plan('row-without-position', { skipBadRows: true });
    expect(servedIds(found)).toEqual(['A1', 'A3']);
    expect(reasons(found)).toEqual({
      A2: expect.stringMatching(/^orders\.csv:3: column 2 \(lat\) is empty/),
    });
  });
});

describe('dates and nights', () => {
  test('dates-in-windows', async () => {
    const all = await plans('dates-in-windows');
    all.forEach(expectWithinWindows);
    expect(all.map((one) => [one.date, servedIds(one)])).toEqual([
      ['2027-03-08', ['A', 'C']],
      ['2027-03-09', ['B']],
    ]);
  });

  test('dates-in-shift', async () => {
    const found = await plan('dates-in-shift');
    expect(found.manifest.vehicles).toMatchObject([{ shiftStart: 480, shiftEnd: 480 + 24.5 * 60 }]);
    expect([found.date, servedIds(found)]).toEqual(['2027-03-08', ['A', 'B']]);
  });

  test('night-beside-early-shift and night-beside-day-shift', async () => {
    expect(servedIds(await plan('night-beside-early-shift'))).toEqual(['N1', 'N2', 'N3']);
    const { routes } = await plan('night-beside-day-shift');
    expect(routes.map(({ vehicle, stops: [{ id }] }) => [vehicle, id])).toEqual([
      ['night', 'N2'],
      ['day', 'D1'],
    ]);
  });

  test('night-half-open-windows', async () => {
    const found = await plan('night-half-open-windows');
    const { N1, N2, N3 } = stopsById(found);
    expect([N1.arrival >= '28:00', N2.window, Boolean(N3)]).toEqual([true, '00:00-26:00', true]);
    expect(found.problem.constraints.stops[1].opens).toBeLessThanOrEqual(22 * 60);
  });

  test('open-overnight', async () => {
    const { S1, S2 } = await stops('open-overnight');
    expect([S1.arrival <= '07:00', Boolean(S2)]).toEqual([true, true]);
  });
});
