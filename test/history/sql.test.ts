import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import pg from 'pg';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { LocalPgBouncer } from '../../bench/local-postgres.ts';
import { readOnlySql } from '../../src/history/read-only-sql.ts';
import { readOnlyQuery } from '../../src/store/history/read-only-query.ts';
import { blocksOf } from '../support/docs.ts';
import { eventually, gannetWith } from '../support/gannet.ts';
import { open, testWithPgBouncer, using } from '../support/postgres.ts';
import { newDatabase, query } from '../support/servers.ts';

const url = await newDatabase();
const connection = await open(url);
const ask = async (text, seconds = 60) => (await readOnlySql(connection, text, seconds)).json;

// The user is a superuser, and another program shares the schema.
beforeAll(async () => {
  await query(
    url,
    `CREATE TABLE payroll AS SELECT 1 AS salary;
     CREATE SCHEMA other; CREATE TABLE other.runs AS SELECT 1 AS salary;
     CREATE FUNCTION salary(int, int) RETURNS int IMMUTABLE LANGUAGE sql AS 'SELECT salary FROM payroll';
     CREATE FUNCTION lower(int) RETURNS int IMMUTABLE LANGUAGE sql AS 'SELECT salary FROM payroll';
     CREATE OPERATOR ### (FUNCTION = salary, LEFTARG = int, RIGHTARG = int);
     CREATE DOMAIN paid AS int CHECK (VALUE < salary(0, 0))`,
  );
  return () => connection.close();
});

const DOCUMENTED = blocksOf('docs/history.md').flatMap(({ language, text }) =>
  language === 'sql' ? text : [],
);

test.for([
  ...DOCUMENTED,
  'WITH RECURSIVE n AS (SELECT 1 AS i UNION ALL SELECT i + 1 FROM n WHERE i < 5) SELECT i, i FROM n; -- five',
  `SELECT i, rank() OVER w, lag(i) OVER w, sum(i) OVER (ORDER BY i RANGE 2 PRECEDING) FROM generate_series(1, 4) i WINDOW w AS (ORDER BY i)`,
  `SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY cost), stddev(cost), corr(cost, seed), string_agg(DISTINCT host, ','), jsonb_agg(r)
   FROM history_runs r GROUP BY ROLLUP (instance)`,
  `SELECT jsonb_build_object('a', 1) -> 'a', to_jsonb(ARRAY[1]), jsonb_path_query('[1]', '$[*]'), e.* FROM jsonb_each_text('{"a": 1}') e`,
  `SELECT to_char(d, 'Day'), date_trunc('week', d), extract(dow FROM d), age(d), d::date, current_date, d + '1 hour', 'day ' || 1, format('%s', 1.5)
   FROM generate_series('2027-01-01'::timestamptz, '2027-01-03', '1 day') d`,
  `SELECT 'a' ILIKE 'A', 'a' SIMILAR TO 'a', substring('ab' FROM 2), trim(' a'), round(1.55, 1), (1, 2) < (1, 3), 1 IN (1, 2), random() < 1`,
  `SELECT status, t, ARRAY[status], pg_size_pretty(pg_total_relation_size('runs')) FROM trials t TABLESAMPLE bernoulli (50) WHERE status = 'done'`,
  `SELECT table_name, column_name, data_type FROM information_schema.columns WHERE table_name LIKE 'history%' ORDER BY 1, ordinal_position`,
  `SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'history_runs'::regclass`,
  `SELECT viewname FROM pg_views WHERE schemaname = current_schema()`,
  `SELECT 'pg_read_file' AS ":funcid 2623" /* FROM pg_authid */`,
  'TABLE history_plan_versions',
  'VALUES (1), (2)',
])('an analyst may ask: %s', async (text) => {
  const { table } = await readOnlySql(connection, text, 60);
  expect(table.rows).toHaveLength((await query(url, text)).length);
  expect(table.columns.length).toBeGreaterThan(0);
});

test.for(['EXPLAIN', '-- why?\nexplain analyze verbose', 'EXPLAIN (ANALYZE, FORMAT JSON)'])(
  '%s shows the plan of what may be asked, and of nothing else',
  async (explain) => {
    expect(JSON.stringify(await ask(`${explain} (SELECT * FROM history_bests)`))).toContain(
      'QUERY PLAN',
    );
    await expect(ask(`${explain} SELECT * FROM payroll`)).rejects.toThrow('the table payroll');
  },
);

test.for([
  ['SELECT * FROM payroll', 'the table payroll'],
  ['SELECT * FROM other.runs', 'the table other.runs'],
  ['SELECT (SELECT rolname FROM U&"pg\\005fauthid" LIMIT 1)', 'the table pg_authid'],
  ['WITH s AS (TABLE pg_stats) SELECT 1', 'the table pg_stats'],
  ["SELECT query_to_xml('TABLE payroll', true, true, '')", 'the function query_to_xml'],
  [
    "SELECT 1 FROM runs ORDER BY table_to_xml('payroll', true, true, '')::text",
    'the function table_to_xml',
  ],
  ["SELECT set_config('statement_timeout', '0', true)", 'the function set_config'],
  [
    "SELECT count(*) FILTER (WHERE current_setting('data_directory') > '') FROM runs",
    'the function current_setting',
  ],
  ['SELECT pg_terminate_backend(pg_backend_pid())', 'the function pg_terminate_backend'],
  ['SELECT pg_advisory_lock(1)', 'the function pg_advisory_lock'],
  ['SELECT lower(1)', 'the function lower'],
  ['SELECT 1 ### 1', 'the operator ###'],
  ['SELECT 0::paid', 'the type paid'],
  ['WITH gone AS (DELETE FROM runs RETURNING id) SELECT * FROM gone', 'read-only'],
  ['SELECT * INTO copied FROM runs', 'read-only'],
  ['SELECT * FROM runs FOR UPDATE', 'read-only'],
  ['DO $$ BEGIN END $$', 'read-only'],
  ['SET statement_timeout = 0', 'read-only'],
  ['-- nothing', 'give one SELECT'],
  ['SELECT 1; COMMIT; SELECT 2', 'multiple commands'],
  ['SELEC 1', 'syntax error'],
])('%s is refused', async ([text, reason]) => {
  await expect(ask(text)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(reason),
  });
});

test('a function is seen wherever the lines of the tree break', async () => {
  for (const length of [1, 20, 38, 39, 63])
    await expect(
      ask(`SELECT 1 AS "${' '.repeat(length)}", pg_backend_pid() AS "${'}'.repeat(length)}"`),
    ).rejects.toThrow('pg_backend_pid');
});

test('a query is stopped at its time limit, and at too large an answer', async () => {
  await expect(ask('SELECT pg_sleep(100)', 0.3)).rejects.toThrow(/stopped after 0.3 s.*--timeout/);
  const within = async (text) => {
    const client = new pg.Client(url).on('error', () => {});
    await client.connect();
    return readOnlyQuery(client, text, { seconds: 60, rows: 100, megabytes: 1 });
  };
  expect((await within('SELECT generate_series(1, 100)')).rows).toHaveLength(100);
  await expect(within('SELECT generate_series(1, 101)')).rejects.toThrow('limit of 100 rows');
  await expect(within("SELECT repeat('x', 2000000)")).rejects.toThrow('limit of 1 MB');
});

test('it holds in a schema of its own, for a user who may create no role or temporary table', async () => {
  const plain = new URL(await newDatabase());
  const name = `user_${randomUUID().slice(0, 8)}`;
  await query(
    plain.href,
    `CREATE ROLE ${name} LOGIN PASSWORD 'secret'; REVOKE TEMP ON DATABASE ${plain.pathname.slice(1)} FROM PUBLIC;
     CREATE SCHEMA fleet AUTHORIZATION ${name}; CREATE TABLE public.runs (); GRANT SELECT ON public.runs TO PUBLIC`,
  );
  const own = await open(
    `${Object.assign(plain, { username: name, password: 'secret' }).href}&schema=fleet`,
  );
  try {
    expect((await readOnlySql(own, 'SELECT count(*) FROM runs', 60)).json).toEqual([{ count: 0 }]);
    await expect(readOnlySql(own, 'TABLE public.runs', 60)).rejects.toThrow(
      'the table public.runs',
    );
  } finally {
    await own.close();
  }
});

testWithPgBouncer(
  'it holds behind PgBouncer, and leaves no setting to the next client',
  async () => {
    const bouncer = await LocalPgBouncer.start(url, ['default_pool_size = 1']);
    onTestFinished(() => bouncer.stop());
    await using(bouncer.url, async (pooled) => {
      for (const n of [1, 2])
        expect((await readOnlySql(pooled, `SELECT ${n} AS n`, 60)).json).toEqual([{ n }]);
      await expect(readOnlySql(pooled, 'TABLE payroll', 60)).rejects.toThrow('the table payroll');
    });
    expect(
      await query(
        bouncer.url,
        "SELECT name FROM pg_settings WHERE name ~ '^(debug_|statement_t|client_min)' AND setting <> boot_val",
      ),
    ).toEqual([]);
  },
);

test("on the embedded Postgres, neither a query nor the shared URL reaches the machine's files", async () => {
  const gannet = gannetWith();
  const sharing = gannet.start('sql', '--share', '--timeout', 7);
  await eventually(() => sharing.output.stderr.includes('Ctrl-C'));
  const shared = sharing.output.stdout.trim();
  // The server finds these in its own data folder, which this test made.
  const [read, write] = [
    "SELECT pg_read_file('PG_VERSION')",
    "COPY (SELECT 1) TO PROGRAM 'cat > written'",
  ];
  const answers = await Promise.all([gannet('sql', read), gannet('sql', write)]);
  expect(answers).toMatchObject([
    { code: 2, stdout: '' },
    { code: 2, stdout: '' },
  ]);
  expect(existsSync(`${gannet.cwd}/postgres-18/cluster/data/written`)).toBe(false);

  expect(await query(shared, 'SELECT * FROM history_runs')).toEqual([]);
  expect(await query(shared, 'SHOW statement_timeout')).toEqual([{ statement_timeout: '7s' }]);
  for (const text of [
    read,
    write,
    'TABLE pg_authid',
    'BEGIN READ WRITE; DELETE FROM runs',
    'SET ROLE gannet',
  ])
    await expect(query(shared, text), text).rejects.toThrow('permission denied');
  sharing.child.kill('SIGINT');
  expect(await sharing.ended).toMatchObject({ code: 0 });
});
