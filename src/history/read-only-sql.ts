import pg from 'pg';
import { InputError } from '../problem/input-error.ts';
import type { Cell, Table } from '../render/table.ts';

const { INT8, NUMERIC, DATE } = pg.types.builtins;

const types = {
  getTypeParser(type: number): (text: string) => unknown {
    if (type === INT8 || type === NUMERIC) return Number;
    return type === DATE ? String : pg.types.getTypeParser(type);
  },
};

function toCell(value: unknown): Cell {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as Cell);
}

/** Runs one statement of the user's in a read-only transaction. */
export async function readOnlySql(
  url: string,
  text: string,
): Promise<{ json: object[]; table: Table }> {
  const client = new pg.Client({ connectionString: url, application_name: 'gannet', types });
  await client.on('error', () => undefined).connect();
  try {
    await client.query('BEGIN READ ONLY');
    // A named statement is prepared, which allows no second one after it.
    const { fields, rows } = await client.query<unknown[]>({
      name: 'query',
      text,
      rowMode: 'array',
    });
    return {
      json: rows.map((row) => Object.fromEntries(fields.map(({ name }, at) => [name, row[at]]))),
      table: {
        columns: fields.map(({ name }) => ({ title: name, field: name })),
        rows: rows.map((row) => row.map(toCell)),
      },
    };
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new InputError(
      `${error.message}; ${error.hint ?? 'give one SELECT, such as "SELECT * FROM history_bests"'}`,
    );
  } finally {
    await client.end();
  }
}
