import { renderTable, type Table } from '../analysis/table.ts';
import { printable } from '../problem/wording.ts';
import type { FormatFlags } from './flags.ts';

export interface Result {
  json: unknown;
  table: Table;
  /** Takes the table's place for a person at a terminal. */
  lines?: string[];
}

/** Stdout carries results only. */
export function print({ format }: FormatFlags, { json, table, lines }: Result): void {
  if (format === 'json') process.stdout.write(`${JSON.stringify(json)}\n`);
  else if (format === 'table' && lines)
    process.stdout.write(`${lines.map(printable).join('\n')}\n`);
  else process.stdout.write(renderTable(table, format));
}

/** A word to the person, on stderr. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}
