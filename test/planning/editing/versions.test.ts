import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { LIST_FILE } from '../../../src/formats/text-file.ts';
import { exportCampaigns } from '../../../src/history/transfer/export.ts';
import { importCampaigns } from '../../../src/history/transfer/import.ts';
import { BrokenRules, connect, EditConflict } from '../../../src/library/index.ts';
import { readGrids } from '../../../src/planning/sheets/grid/grid.ts';
import { closeDatabase, openDatabase } from '../../../src/store/database.ts';
import { roadSheets } from '../../support/editing.ts';
import { newFolder, saved } from '../../support/files.ts';
import { restoredCluster } from '../../support/released.ts';
import { newCluster } from '../../support/servers.ts';

async function opened(cluster) {
  const client = await connect({ databaseUrl: cluster.url, logLevel: 'silent' });
  const db = await openDatabase(cluster.url);
  onTestFinished(() => Promise.all([client.close(), closeDatabase(db)]));
  return { ...cluster, client, db };
}

async function planned() {
  const cluster = await opened(await newCluster('postgres'));
  const { client } = cluster;
  const [orders, fleet] = roadSheets({ 1: { window_end: '8:15' } }, { reload_minutes: '' });
  const day = { orders: saved(orders, 'orders.csv'), fleet: saved(fleet, 'fleet.csv') };
  await client.submitPlan(day, { iterations: 300, trials: 1 });
  await client.startWorker({ concurrency: 1 });
  await client.wait(1);
  return { ...cluster, first: (await client.plans(1))[0] };
}

const ordersOf = ({ routes }) =>
  routes.map(({ stops }) => stops.map(({ id }) => id).join(' ')).sort();
const unassign = (order) => [{ type: 'unassign', order }];

test('edits are versions: verified, undone, set aside in a conflict, exported and pruned', async () => {
  const { client, sql, db, first, gannet } = await planned();
  const solvers = () =>
    Promise.all(
      ['runs', 'summaries', 'history_bests'].map((table) => sql(`SELECT * FROM ${table}`)),
    );
  const before = await solvers();
  expect(ordersOf(first)).toEqual(['1 2 3 4 5', '6 7 8 9 10']);
  const { vehicle } = first.routes.find(({ stops }) => stops[0].id === '1');
  const late = [{ type: 'move', order: '1', vehicle, position: 5 }];
  await expect(client.editPlan(first, late)).rejects.toBeInstanceOf(BrokenRules);
  expect((await client.editPlan(first, late, { dryRun: true })).exceptions).toHaveLength(1);
  expect(await sql('SELECT * FROM plan_versions')).toEqual([]);

  const second = await client.editPlan(first, late, {
    acceptExceptions: true,
    author: 'early shift',
  });
  expect(second).toMatchObject({ version: 2, exceptions: [{ order: '1', rule: 'window' }] });
  expect(
    await sql(`SELECT stop, version, exceptions FROM history_plan_stops WHERE order_id = '1'`),
  ).toEqual([{ stop: 5, version: 2, exceptions: second.exceptions[0].message }]);
  expect(await gannet.json('stops', '--order', '1')).toMatchObject([
    { stop: 5, version: 2, exceptions: second.exceptions[0].message },
  ]);

  const race = await Promise.allSettled(
    ['7', '8'].map((id) => client.editPlan(second, unassign(id))),
  );
  const { reason } = race.find(({ status }) => status === 'rejected');
  expect(reason).toBeInstanceOf(EditConflict);
  expect(reason).toMatchObject({ current: 3, kept: 4 });
  const both = await client.editPlan(await client.planVersion(first), [
    { type: 'reapply', version: 4 },
  ]);
  expect(ordersOf(both)).toEqual(['2 3 4 5 1', '6 9 10']);

  let current = both;
  for (const version of [3, 2, 1]) {
    current = await client.editPlan(current, [{ type: 'undo' }]);
    expect(current.routes).toEqual((await client.planVersion(first, version)).routes);
  }
  await expect(client.editPlan(current, [{ type: 'undo' }])).rejects.toThrow('nothing to undo');
  expect(await client.planVersion(first, 1)).toEqual(first);
  expect(await solvers()).toEqual(before);

  const file = join(newFolder(), 'plans.json');
  await exportCampaigns(db, [1], file);
  const other = await opened(await newCluster('postgres'));
  await importCampaigns(other.db, file);
  expect(await other.client.planVersions(first)).toEqual(await client.planVersions(first));
  expect(await other.client.planVersion(first, 2)).toEqual(second);

  // Both go on editing, and meet again.
  await other.client.editPlan(current, unassign('2'));
  await client.editPlan(current, unassign('3'));
  await exportCampaigns(db, [1], file);
  expect(await importCampaigns(other.db, file)).toMatchObject({ setAside: 1 });
  expect(await importCampaigns(other.db, file)).toMatchObject({ setAside: 0 });
  expect((await other.client.planVersions(first)).slice(-2)).toMatchObject([
    { version: 9, current: true, changes: [expect.stringContaining('Took 2 off')] },
    { version: 10, parent: 8, set_aside: true, changes: [expect.stringContaining('Took 3 off')] },
  ]);
  writeFileSync(file, readFileSync(file, 'utf8').replace(/("type":"version".*"cost":)/, '$11'));
  await expect(importCampaigns(other.db, file)).rejects.toThrow(
    /plans.json:\d+: this version costs/,
  );

  expect(await gannet.json('prune', '1', '--yes')).toMatchObject([{ plans: 1, edits: 8 }]);
  expect(await sql('SELECT * FROM plan_versions')).toEqual([]);
});

test("a plan's workbook is handed back with its rows moved", async () => {
  const { gannet, client, first } = await planned();
  await gannet('versions', '1', '--out', 'plan');
  const tabs = await readGrids(join(gannet.cwd, 'plan/plan.xlsx'), {
    limits: LIST_FILE,
    mostRows: 99,
  });
  const { rows } = tabs.find(({ tab }) => tab.name === 'Stops');
  const placeOf = (id) => rows.findIndex(({ cells }) => cells[2] === id);
  const [row] = rows.splice(placeOf('5'), 1);
  rows.splice(placeOf('8'), 0, row);
  const sheets = tabs.map(({ tab, rows }) => ({
    sheet: tab.name,
    data: rows.map(({ cells }) => cells),
  }));
  writeFileSync(join(gannet.cwd, 'moved.xlsx'), await writeExcelFile(sheets).toBuffer());

  expect(await gannet('edit', 'moved.xlsx')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(
      /10 over its capacity of 50\n.*nothing was stored.*--accept-exceptions/,
    ),
  });
  const kept = await gannet('edit', 'moved.xlsx', '--accept-exceptions', '--out', 'plan');
  expect(kept.stderr).toMatch(/Moved 5 from \w to stop 3 of \w\./);
  expect(ordersOf(await client.planVersion(first))).toEqual(['1 2 3 4', '6 7 5 8 9 10']);
  const { vehicle } = JSON.parse(readFileSync(join(gannet.cwd, 'plan/plan.json'), 'utf8'))
    .exceptions[0];
  for (const name of `exceptions.csv stops.csv routes.geojson map.html drivers.html drivers/${vehicle}.html`.split(
    ' ',
  ))
    expect(readFileSync(join(gannet.cwd, 'plan', name), 'utf8'), name).toContain(
      '10 over its capacity',
    );
  expect(await gannet('edit', 'moved.xlsx', '--accept-exceptions')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('gannet edit 1 --reapply 3'),
  });
});

test('a plan of release 1.0 opens as its first version, and can be edited', async () => {
  const { client, sql } = await opened(await restoredCluster('1.0'));
  const [{ campaign_id }] = await sql('SELECT campaign_id FROM history_plan_stops LIMIT 1');
  const [plan] = await client.plans(campaign_id);
  expect(await client.planVersions(plan)).toMatchObject([
    { version: 1, current: true, cost: expect.closeTo(plan.cost, 1) },
  ]);
  const [{ vehicle }] = plan.routes;
  const next = await client.editPlan(plan, [
    { type: 'off-road', vehicle },
    { type: 'optimise', iterations: 300 },
  ]);
  expect(next).toMatchObject({ version: 2, off_road: [vehicle], exceptions: [] });
  expect(next.routes.map((route) => route.vehicle)).not.toContain(vehicle);
  expect(await client.plans(campaign_id)).toContainEqual(next);
});
