import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { openClient } from '../../../src/connection/postgres/open-client.ts';
import { findings, runTrials, using } from '../../support/postgres.ts';
import { restoredCluster } from '../../support/released.ts';
import { newDatabase, query } from '../../support/servers.ts';

async function schemasOf(url) {
  const rows = await query(url, "SELECT nspname FROM pg_namespace WHERE nspname !~ '^(pg_|info)'");
  return rows.map(({ nspname }) => nspname).sort();
}

async function countRuns(connection) {
  const client = await openClient(connection);
  return (await client.query('SELECT count(*)::int FROM runs')).rows[0].count;
}

test('Gannets in three schemas of one database work side by side, and share nothing', async () => {
  const url = await newDatabase();
  await using(url);
  const urls = [url, `${url}&schema=North Depot`, `${url}&options=-c%20search_path%3Dsouth`];
  const runs = urls.map((own, index) =>
    using(own, async (connection) => {
      if (index > 0) expect(connection.schemaWarning).toMatch(/new, empty history .* public/);
      await runTrials(connection, index + 1);
      return countRuns(connection);
    }),
  );
  expect(await Promise.all(runs)).toEqual([1, 2, 3]);
  expect((await schemasOf(url)).filter((name) => name.startsWith('bullmq'))).toHaveLength(3);
  expect(await findings(urls[2])).toMatchObject({ Schema: 'ok: south' });
});

test('what release 1.0 stored under a URL with schema= is still found, with a warning', async () => {
  const { url, sql } = await restoredCluster('1.0');
  await sql('CREATE SCHEMA fleet');
  const [{ count }] = await sql('SELECT count(*)::int FROM runs');
  expect(count).toBeGreaterThan(0);
  // Twice, as the first upgrades the tables.
  expect(await using(`${url}&schema=fleet`, countRuns)).toBe(count);
  const { Schema } = await findings(`${url}&schema=fleet`);
  expect(Schema).toMatch(/^warning: .*release 1.0 ignored that/);
  expect(await using(`${url}&options=-csearch_path%3Dfleet,public`, countRuns)).toBe(count);
  expect(await sql("SELECT FROM pg_tables WHERE schemaname = 'fleet'")).toEqual([]);

  const [advice] = /options=\S+/.exec(Schema);
  expect(await using(`${url}&${advice}`, countRuns)).toBe(0);
});

test('the unused tables that release 1.0 left on a search path do not hide its history', async () => {
  const { url, sql } = await restoredCluster('1.0');
  const [{ count }] = await sql('SELECT count(*)::int FROM runs');
  await using(`${url}&options=-csearch_path%3Dfleet`);
  await sql('COMMENT ON TABLE fleet._prisma_migrations IS NULL');
  expect(await using(`${url}&schema=fleet`, countRuns)).toBe(count);
  const { Schema } = await findings(`${url}&options=-csearch_path%3Dfleet`);
  expect(Schema).toMatch(/^warning: .*stored is in public/);
});

test("another program's tables in public are left alone", async () => {
  const url = await newDatabase();
  await query(
    url,
    `CREATE TABLE _prisma_migrations AS SELECT 'theirs' AS migration_name, now() AS finished_at;
     CREATE TABLE runs AS SELECT 1`,
  );
  await expect(using(url)).rejects.toThrow(/another program.*schema=gannet/);
  expect(await using(`${url}&schema=gannet`, countRuns)).toBe(0);
});

async function newUser() {
  const [admin, user] = [await newDatabase(), `u${randomUUID().slice(0, 8)}`];
  await query(admin, `CREATE USER ${user} PASSWORD 'no-rights'`);
  return { admin, user, url: `${admin}&user=${user}&password=no-rights` };
}

test('a user with no rights is told each statement that it takes, and then works', async () => {
  const { admin, url } = await newUser();
  const [grant] = /GRANT .* ON SCHEMA public TO \w+/.exec((await findings(url)).Postgres);
  await query(admin, grant);
  const { Queue } = await findings(url);
  expect(Queue).toMatch(/^failed: .*GRANT CREATE ON DATABASE/);
  await query(admin, /CREATE SCHEMA bullmq AUTHORIZATION \w+/.exec(Queue)[0]);
  await using(`${url}&connection_limit=1`, async (connection) => {
    await runTrials(connection, 2);
    expect(await countRuns(connection)).toBe(2);
  });
});

test("a schema of the user's own name is used, as the server's search path has it", async () => {
  const { admin, user, url } = await newUser();
  await query(admin, `CREATE SCHEMA AUTHORIZATION ${user}`);
  expect(await using(url, ({ schema }) => schema)).toBe(user);
});

test('a user who may only read can read, and doctor says that nothing can be stored', async () => {
  const { admin, user, url } = await newUser();
  await using(admin);
  await query(admin, `GRANT SELECT ON ALL TABLES IN SCHEMA public TO ${user}`);
  await query(admin, `ALTER USER ${user} SET default_transaction_read_only = on`);
  expect(await using(url, countRuns)).toBe(0);
  expect((await findings(url)).Writing).toMatch(/^failed: the server is read-only/);
  await expect(using(`${url}&target_session_attrs=read-write`)).rejects.toThrow(/is read-only/);
});
