import { stringify } from 'csv-stringify/sync';
import stringWidth from 'string-width';
import { printable } from '../problem/wording.ts';

export type Cell = string | number | boolean | null;

export interface Column<Row> {
  title: string;
  /** The JSON field that it shows, which is also its CSV header. */
  field: keyof Row & string;
  /** How people see a number. CSV keeps every digit. */
  show?: (value: number) => string;
}

export interface Table {
  columns: { title: string; field: string; show?: (value: number) => string }[];
  rows: Cell[][];
}

export function tabulate<Row>(columns: Column<Row>[], rows: Row[]): Table {
  return { columns, rows: rows.map((row) => columns.map(({ field }) => row[field] as Cell)) };
}

export const fixed =
  (digits: number) =>
  (value: number): string =>
    // A gap of -0.001 is a rounded best-known cost, not a record.
    (Number(value.toFixed(digits)) + 0).toFixed(digits);

/** Whole costs stay whole, and small ones keep their digits. */
export function showCost(value: number): string {
  return String(Number(Math.abs(value) < 100 ? value.toPrecision(5) : value.toFixed(2)));
}

/** The header and the rows as padded text. Numbers go to the right. */
function align({ columns, rows }: Table, escapeText: (text: string) => string): string[][] {
  const shown = (cell: Cell, column: number): string => {
    if (typeof cell === 'number') return (columns[column].show ?? String)(cell);
    if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
    return cell === null ? '-' : escapeText(printable(cell));
  };
  const lines = [
    columns.map(({ title }) => escapeText(title)),
    ...rows.map((row) => row.map(shown)),
  ];
  columns.forEach((_, column) => {
    const widths = lines.map((line) => stringWidth(line[column]));
    const widest = widths.reduce((a, b) => Math.max(a, b), 2);
    const left = isText(rows, column);
    lines.forEach((line, index) => {
      const padding = ' '.repeat(widest - widths[index]);
      line[column] = left ? line[column] + padding : padding + line[column];
    });
  });
  return lines;
}

function isText(rows: Cell[][], column: number): boolean {
  return rows.some((row) => row[column] !== null && typeof row[column] !== 'number');
}

function terminal(table: Table): string[] {
  const [header, ...body] = align(table, (text) => text);
  const rule = header.map((title) => '─'.repeat(stringWidth(title)));
  return [header, rule, ...body].map((line) => line.join('  ').trimEnd());
}

function markdown(table: Table): string[] {
  const [header, ...body] = align(table, (text) => text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&'));
  const rule = header.map(
    (title, column) => '-'.repeat(title.length - 1) + (isText(table.rows, column) ? '-' : ':'),
  );
  return [header, rule, ...body].map((line) => `| ${line.join(' | ')} |`);
}

const LATEX_WORDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // After a row's \\, these two would be read as its options.
  '[': '{[}',
  '*': '{*}',
};

function latex(table: Table): string[] {
  const [header, ...body] = align(table, (text) =>
    text.replace(/[\\~^<>|[*&%$#_{}]/g, (sign) => LATEX_WORDS[sign] ?? `\\${sign}`),
  ).map((line) => `${line.join(' & ')} \\\\`);
  const sides = table.columns.map((_, column) => (isText(table.rows, column) ? 'l' : 'r')).join('');
  return [
    `\\begin{tabular}{${sides}}`,
    '\\hline',
    header,
    '\\hline',
    ...body,
    '\\hline',
    '\\end{tabular}',
  ];
}

function csv({ columns, rows }: Table): string[] {
  // A spreadsheet would run a name that starts with = as a formula; a negative number is no formula.
  const inert = (text: string): string => text.replace(/^(?=\s*[=+\-@])/, "'");
  const text = stringify([columns.map(({ field }) => field), ...rows], {
    cast: { boolean: String, string: inert },
  });
  return [text.trimEnd()];
}

const FORMATS = { table: terminal, csv, markdown, latex };
export type TableFormat = keyof typeof FORMATS;

export function renderTable(table: Table, format: TableFormat): string {
  return `${FORMATS[format](table).join('\n')}\n`;
}
