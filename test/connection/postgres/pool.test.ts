import { expect, inject, test } from 'vitest';
import { readAddress } from '../../../src/connection/postgres/address.ts';
import { openPool } from '../../../src/connection/postgres/pool.ts';
import { PostgresServer } from '../../../src/connection/postgres/server.ts';
import { relayTo } from '../../support/postgres.ts';
import { newDatabase } from '../../support/servers.ts';

const URL_PORT = Number(new URL(inject('postgresUrl')).port);

function poolOf(options, { onTestFinished }) {
  const server = new PostgresServer(readAddress(`${inject('postgresUrl')}&${options}`, {}));
  onTestFinished(() => server.close());
  return openPool(server, { schema: 'public', size: 1 });
}

test.concurrent("the URL's settings reach the server", async (context) => {
  const pool = poolOf('application_name=night&lock_timeout=70&options=-c work_mem=9MB', context);
  const { rows } = await pool.query(
    "SELECT current_setting(unnest('{application_name,lock_timeout,work_mem}'::text[])) AS value",
  );
  expect(rows.map(({ value }) => value)).toEqual(['night', '70ms', '9MB']);
});

test.concurrent('pool_timeout and socket_timeout end a wait, and the pool goes on', async (context) => {
  const pool = poolOf('pool_timeout=1&socket_timeout=2', context);
  const held = await pool.connect();
  await expect(pool.query('SELECT')).rejects.toThrow(/came free in 1 s/);
  held.release();
  await expect(pool.query('SELECT pg_sleep(20)')).rejects.toThrow(/timeout/);
  expect((await pool.query('SELECT')).rowCount).toBe(1);
});

test.concurrent('a transaction that was left open is not lent again', async (context) => {
  const pool = poolOf('', context);
  const held = await pool.connect();
  await held.query("BEGIN; SET LOCAL application_name = 'left'");
  held.release();
  expect((await pool.query('SHOW application_name')).rows).toEqual([
    { application_name: 'gannet' },
  ]);
});

test.concurrent('a long query is not taken for a silent server', async (context) => {
  expect((await poolOf('', context).query('SELECT pg_sleep(6.5)')).rowCount).toBe(1);
});

for (const [way, options] of [
  ['', ''],
  [' behind a pooler', '&pgbouncer=true'],
]) {
  test.concurrent(`a connection that falls silent${way} is given up for another`, async (context) => {
    const relay = await relayTo(URL_PORT);
    context.onTestFinished(relay.close);
    // In a database of its own, where no other test has a slow query.
    const database = new URL(await newDatabase()).pathname.slice(1);
    const pool = poolOf(`port=${relay.port}&dbname=${database}${options}`, context);
    await pool.query('SELECT');
    relay.silence();
    await expect(pool.query('SELECT')).rejects.toThrow(/no answer/);
    expect((await pool.query('SELECT')).rowCount).toBe(1);
  });
}

test.concurrent('a query fails when its whole server falls silent', async (context) => {
  const relay = await relayTo(URL_PORT);
  context.onTestFinished(relay.close);
  const pool = poolOf(`port=${relay.port}&connect_timeout=1`, context);
  await expect.poll(() => pool.query('SELECT'), { timeout: 60_000 }).toBeDefined();
  relay.silence();
  relay.moveTo(undefined);
  await expect(pool.query('SELECT')).rejects.toThrow(/no answer/);
});
