import type { Connection } from '../connection/connection.ts';
import { openClient } from '../connection/postgres/open-client.ts';
import type { Cell, Table } from '../render/table.ts';
import { readOnlyQuery } from '../store/history/read-only-query.ts';

/** An answer is held in memory whole, and several times over while it is laid out. */
const LARGEST_ANSWER = { rows: 1_000_000, megabytes: 100 };

function toCell(value: unknown): Cell {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as Cell);
}

/** Runs one SELECT of the user's, which can read Gannet's tables and views and nothing else. */
export async function readOnlySql(
  connection: Connection,
  text: string,
  seconds: number,
): Promise<{ json: object[]; table: Table }> {
  const { columns, rows } = await readOnlyQuery(await openClient(connection), text, {
    ...LARGEST_ANSWER,
    seconds,
  });
  return {
    json: rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))),
    table: {
      columns: columns.map((name) => ({ title: name, field: name })),
      rows: rows.map((row) => row.map(toCell)),
    },
  };
}
