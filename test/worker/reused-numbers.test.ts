import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/connection/connection.ts';
import { connect as connectLibrary, readInstance, verify } from '../../src/library/index.ts';
import { runTrial } from '../../src/solvers/run-trial.ts';
import { startWorker } from '../../src/worker/worker.ts';
import { example, newFolder } from '../support/files.ts';
import { eventually } from '../support/gannet.ts';
import { newCluster } from '../support/servers.ts';

test("after a failover has lost a campaign, its result is not stored under its successor's number", async () => {
  const { url, sql } = await newCluster('postgres');
  const client = await connectLibrary({ databaseUrl: url });
  const connection = await connect({ databaseUrl: url, home: newFolder(), logLevel: 'silent' });
  const submit = (instance) =>
    client.submit([instance], { iterations: 1, trials: 1, combineLimit: 0 });
  const held = [];
  const slot = {
    solve: (trial) =>
      held.length > 0
        ? runTrial(trial)
        : new Promise((go) => held.push(go)).then(() => runTrial(trial)),
    close: async () => {},
  };
  await submit(readInstance(example('bakery')));
  const worker = await startWorker(connection, {
    concurrency: 1,
    lease: 2,
    createSlot: () => slot,
  });
  onTestFinished(() =>
    worker.handBack().then(() => Promise.all([connection.close(), client.close()])),
  );
  await eventually(() => held.length > 0);

  await sql('TRUNCATE campaigns RESTART IDENTITY CASCADE');
  const villages = readInstance(example('villages'));
  expect(await submit(villages)).toMatchObject({ campaign: 1 });
  held[0]();
  await client.wait(1);
  const [{ routes, cost }] = await sql('SELECT routes, cost FROM runs');
  expect(routes.flat()).toHaveLength(villages.customers);
  expect(verify(villages, routes).cost).toBe(cost);
});
