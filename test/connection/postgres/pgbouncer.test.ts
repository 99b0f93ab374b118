import { expect, onTestFinished } from 'vitest';
import { LocalPgBouncer } from '../../../bench/local-postgres.ts';
import { openClient } from '../../../src/connection/postgres/open-client.ts';
import { waitForCampaign } from '../../../src/producer/wait.ts';
import { prisma, transaction } from '../../../src/store/prisma.ts';
import { withRetry } from '../../../src/store/with-retry.ts';
import {
  findings,
  runTrials,
  submitTrials,
  testWithPgBouncer,
  using,
  workerOn,
} from '../../support/postgres.ts';
import { newDatabase, query } from '../../support/servers.ts';

/** With one connection to the server, whatever a client leaves on it meets every other client. */
async function newBouncer(...settings) {
  const bouncer = await LocalPgBouncer.start(await newDatabase(), [
    'default_pool_size = 1',
    ...settings,
  ]);
  onTestFinished(() => bouncer.stop());
  return bouncer;
}

testWithPgBouncer(
  'two schemas migrate, queue and run behind PgBouncer, and leave nothing set',
  async () => {
    const { url } = await newBouncer();
    await Promise.all([
      using(url, (connection) => runTrials(connection, 2)),
      using(`${url}&options=-c%20search_path%3Dsouth%20-c%20work_mem%3D9MB`, (connection) =>
        runTrials(connection, 3),
      ),
    ]);
    expect(
      await query(
        url,
        `SELECT (SELECT count(*)::int FROM public.runs) AS public, (SELECT count(*)::int FROM south.runs) AS south,
         (SELECT count(*)::int FROM pg_settings WHERE source = 'session' AND name IN ('search_path', 'work_mem')) AS set,
         (SELECT count(*)::int FROM pg_listening_channels()) AS listening,
         (SELECT count(*)::int FROM pg_prepared_statements) AS prepared`,
      ),
    ).toEqual([{ public: 2, south: 3, set: 0, listening: 0, prepared: 0 }]);
    expect(await findings(url)).toMatchObject({ Pooler: expect.stringMatching(/^ok/) });
  },
);

testWithPgBouncer(
  'a schema holds in every kind of transaction, also where PgBouncer drops options',
  async () => {
    const { url } = await newBouncer('ignore_startup_parameters = options');
    await using(`${url}&options=-csearch_path%3Dsouth`, async (connection) => {
      const read = (tx) => prisma(tx).$queryRaw`SELECT current_schema()::text AS name`;
      const south = [{ name: 'south' }];
      expect(await transaction(connection.db, read, { isolationLevel: 'RepeatableRead' })).toEqual(
        south,
      );

      const client = await openClient(connection);
      await client.query('CREATE TABLE once (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)');
      await expect(client.query('INSERT INTO once VALUES (1), (1)')).rejects.toThrow(/duplicate/);
      await client.query('BEGIN');
      await client.query('INSERT INTO once VALUES (1), (1)');
      await expect(client.query('COMMIT')).rejects.toThrow(/duplicate/);
      expect((await client.query('SELECT current_schema() AS name')).rows).toEqual(south);
    });
  },
);

testWithPgBouncer('a worker carries on when PgBouncer is killed and comes back', async () => {
  const bouncer = await newBouncer();
  await using(bouncer.url, async (connection) => {
    const worker = await workerOn(connection);
    await bouncer.restart();
    const campaign = await withRetry(connection.db, () => submitTrials(connection, 4));
    await waitForCampaign(connection.db, campaign);
    await worker.drain();
  });
  expect(await query(bouncer.url, 'SELECT FROM runs')).toHaveLength(4);
});
