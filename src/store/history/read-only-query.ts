// A read-only transaction still lets a superuser read files and run programs, a role can be left as
// easily as it is taken, and few users may create one. So a statement is checked before it runs.
import pg from 'pg';
import { InputError } from '../../problem/input-error.ts';
import { refusedAmong } from './allowed-references.ts';
import { referencesOf } from './parse-tree.ts';

export interface QueryLimits {
  seconds: number;
  rows: number;
  megabytes: number;
}

interface Answer {
  columns: string[];
  rows: unknown[][];
}

const { INT8, NUMERIC, DATE } = pg.types.builtins;
const QUERY_CANCELED = '57014';
/** How long after the limit to wait for a server that has not stopped the query by itself. */
const GRACE_SECONDS = 3;
const ONE_SELECT = 'give one SELECT, such as "SELECT * FROM history_bests"';

const types = {
  getTypeParser(type: number): (text: string) => unknown {
    if (type === INT8 || type === NUMERIC) return Number;
    return type === DATE ? String : pg.types.getTypeParser(type);
  },
};

/** Only a superuser may bound the files that a large sort leaves on the server's disk. */
const BOUND_TEMPORARY_FILES = `SELECT set_config('temp_file_limit', '4GB', true)
  WHERE current_setting('is_superuser') = 'on' AND current_setting('temp_file_limit') = '-1'`;

/** Postgres before 16 does not show the statement within an EXPLAIN, so that is checked alone. */
const EXPLAIN =
  /^(?:\s|--.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(EXPLAIN\b(?:\s*\((?!\s*(?:SELECT|VALUES|TABLE|WITH)\b)[\w\s,]*\)|(?:\s+(?:ANALY[SZ]E|VERBOSE)\b)*))/i;

async function checkedQuery(client: pg.Client, text: string, seconds: number): Promise<Answer> {
  await client.query('BEGIN READ ONLY');
  await client.query(
    `SET LOCAL statement_timeout = ${Math.ceil(1000 * seconds)}; ${BOUND_TEMPORARY_FILES}`,
  );
  const [opening = '', explain = ''] = EXPLAIN.exec(text) ?? [];
  const statement = text.slice(opening.length);
  const references = await referencesOf(client, statement);
  if (!references.onlySelects) throw new InputError(`"gannet sql" is read-only; ${ONE_SELECT}`);
  const refused = await refusedAmong(client, references);
  if (refused.length > 0)
    throw new InputError(
      `"gannet sql" reads only Gannet's tables and views, and may not use ${refused.join(' or ')}; leave that out, or use psql`,
    );
  const query = { text: `${explain} ${statement}`, rowMode: 'array' as const, types };
  const { fields, rows } = await client.query<unknown[]>(query);
  return { columns: fields.map(({ name }) => name), rows };
}

/** Runs one SELECT of the user's, and then ends the client. Nothing that it sets outlasts its transaction. */
export async function readOnlyQuery(
  client: pg.Client,
  text: string,
  limits: QueryLimits,
): Promise<Answer> {
  const tooLong = `the query was stopped after ${limits.seconds} s; narrow it, or raise --timeout`;
  const tooLarge = (limit: string): string =>
    `the answer is over the limit of ${limit}; add a LIMIT, or use "gannet runs --format csv" or psql`;
  const { connection } = client;
  let passed: string | undefined;
  const hangUp = (limit: string): void => {
    passed ??= limit;
    connection.stream.destroy();
  };
  // Counted on the wire, as one cell may hold a gigabyte.
  let [bytes, rows] = [0, 0];
  connection.stream.on('data', ({ length }: Buffer) => {
    bytes += length;
    if (bytes > limits.megabytes * 2 ** 20) hangUp(tooLarge(`${limits.megabytes} MB`));
  });
  connection.on('rowDescription', () => {
    rows = 0;
  });
  connection.on('dataRow', () => {
    if (++rows > limits.rows) hangUp(tooLarge(`${limits.rows.toLocaleString('en')} rows`));
  });
  const timer = setTimeout(() => hangUp(tooLong), 1000 * (limits.seconds + GRACE_SECONDS));
  try {
    const answer = await checkedQuery(client, text, limits.seconds);
    if (passed) throw new InputError(passed);
    return answer;
  } catch (error) {
    if (passed) throw new InputError(passed);
    // Postgres ends a connection with FATAL, which is no fault of the query.
    if (!(error instanceof pg.DatabaseError) || error.severity === 'FATAL') throw error;
    if (error.code === QUERY_CANCELED) throw new InputError(tooLong);
    throw new InputError(`${error.message}; ${error.hint ?? ONE_SELECT}`);
  } finally {
    // A pooler throws away a connection that is left in a transaction.
    if (!passed) await client.query('ROLLBACK').catch(() => undefined);
    clearTimeout(timer);
    await client.end();
  }
}
