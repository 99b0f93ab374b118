import { renderSections } from '../analysis/render-sections.ts';
import { renderTable, type TableFormat } from '../analysis/render-table.ts';
import type { Section, Table } from '../analysis/table.ts';
import { printable } from '../problem/wording.ts';
import type { FormatFlags } from './flags.ts';

export interface Result {
  json: unknown;
  table?: Table;
  /** Further tables. CSV holds one table alone. */
  sections?: Section[];
  /** Takes the table's place for a person at a terminal. */
  lines?: string[];
}

/** Stdout carries results only. */
export function print({ format }: FormatFlags, result: Result): void {
  process.stdout.write(
    format === 'json' ? `${JSON.stringify(result.json)}\n` : render(format, result),
  );
}

function render(format: TableFormat, { table, sections = [], lines }: Result): string {
  if (format === 'table' && lines) return `${lines.map(printable).join('\n')}\n`;
  if (format === 'csv') return renderTable(table ?? sections[0].table, format);
  return [table && renderTable(table, format), renderSections(sections, format)]
    .filter(Boolean)
    .join('\n');
}

/** A word to the person, on stderr. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}
