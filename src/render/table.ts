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

export function showCell(cell: Cell, { show = String }: Table['columns'][number]): string {
  if (typeof cell === 'number') return show(cell);
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return cell ?? '-';
}

/** Text goes to the left, and numbers to the right. */
export function isText(rows: Cell[][], column: number): boolean {
  return rows.some((row) => row[column] !== null && typeof row[column] !== 'number');
}

/** A table with what a reader needs to know of it. */
export interface Section {
  title: string;
  note: string;
  table: Table;
}

export const showP = (p: number): string => (p < 1e-4 ? '<0.0001' : p.toFixed(4));
