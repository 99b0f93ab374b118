// Reads a sheet that says which vehicle serves which order, and in what sequence.
import { quote } from '../../../formats/number.ts';
import { isBlank, isBroken, textOf } from '../cells/words.ts';
import { Findings, onLines } from '../findings.ts';
import type { Cell, Row } from '../grid/cell.ts';
import { typeOf } from '../orders/order-type.ts';
import type { Source } from '../sheet-options.ts';
import { placeOf, type RouteColumn } from './columns.ts';
import { inDrivingOrder } from './driving-order.ts';
import type { RouteRow } from './route-row.ts';
import { type RouteTabOptions, readRouteTab } from './route-tab.ts';
import { type RouteTable, readRouteTable } from './route-table.ts';

export interface RouteSheetOptions extends RouteTabOptions {
  /** With 'rows', the rows' own order decides, whatever their stop and trip numbers say. */
  order?: 'stops' | 'rows';
  /** If false, a blank vehicle stays blank, even where each is written only on its first row. */
  fillDown?: boolean;
}

export interface RouteSheet {
  /** As errors name it, with its tab if the workbook has several. */
  file: string;
  /** The same without its folders. */
  label: string;
  /** Each vehicle's rows together, in driving order. */
  rows: RouteRow[];
  /** Each of its headers, and what that was read as. */
  columns: { header: string; meaning?: RouteColumn; values: string[] }[];
  warnings: string[];
  notes: string[];
}

const SHOWN_VALUES = 3;

function readRow(row: Row, { layout }: RouteTable, findings: Findings): RouteRow {
  const read = <Value>(
    name: RouteColumn,
    parse: (cell: Cell) => Value | undefined,
    advice = '',
  ): Value | undefined => {
    const column = layout.column(name);
    const cell = (column && row.cells[column.position]) ?? '';
    if (isBlank(cell)) return undefined;
    const value = isBroken(cell) ? undefined : parse(cell);
    if (value === undefined)
      findings.fault(
        row.line,
        `${column?.title} is ${quote(String(cell))}; ${isBroken(cell) ? 'correct its formula, or type the value' : advice}`,
      );
    return value;
  };
  // Gannet's own CSV files put an apostrophe before whatever a spreadsheet would run.
  const text = (cell: Cell): string => textOf(cell).replace(/^'(?=\s*[=+\-@])/, '');
  return {
    vehicle: read('vehicle', text) ?? '',
    order: read('order', text) ?? '',
    action: read('action', typeOf, 'write pickup or delivery') as RouteRow['action'],
    trip: read('trip', placeOf, 'write the number of the trip, such as 2'),
    stop: read('stop', placeOf, 'write its place on the route, such as 3'),
    date: read('date', text),
    line: row.line,
  };
}

/** Where the vehicle is written on row after row, a blank one means none, and is not "the same again". */
function namesEachOnce(rows: RouteRow[]): boolean {
  return !rows.some(
    ({ vehicle, trip }, at) =>
      vehicle !== '' && vehicle === rows[at - 1]?.vehicle && trip === rows[at - 1].trip,
  );
}

function fillDown(rows: RouteRow[], findings: Findings): void {
  const once = namesEachOnce(rows);
  let filled = false;
  for (const [at, row] of rows.entries()) {
    const above = rows[at - 1];
    if (!above) continue;
    if (once && !row.vehicle && above.vehicle) {
      row.vehicle = above.vehicle;
      filled ||= row.order !== '';
    }
    if (row.vehicle === above.vehicle) row.date ??= above.date;
    if (row.vehicle === above.vehicle && row.date === above.date) row.trip ??= above.trip;
  }
  if (filled) findings.note('a row with no vehicle goes with the vehicle above it');
}

/** It knows no day, so an unknown or repeated id is for its caller to refuse. */
export async function readRouteSheet(
  source: Source,
  options: RouteSheetOptions = {},
): Promise<RouteSheet> {
  const { grid, name } = await readRouteTab(source, options);
  const findings = new Findings(grid.file, name);
  const table = readRouteTable(grid, options, findings);
  const all = table.rows.map((row) => readRow(row, table, findings));
  findings.throwFaults();
  const orderless = all.filter(({ order, stop }) => !order && stop !== undefined);
  if (orderless.length > 0)
    findings.warn(`passing over ${onLines(orderless)}, where no order is named`);
  if (options.fillDown !== false && !grid.typed) fillDown(all, findings);
  const entries = all.filter(({ order }) => order);
  const rows = inDrivingOrder(entries, options.order === 'rows', findings);
  findings.throwFaults();
  const { file, label, warnings, notes } = findings;
  const columns = table.layout.columns
    .filter(({ title }) => title)
    .map((column) => ({
      header: column.title,
      meaning: table.layout.nameOf(column),
      values: column.cells().slice(0, SHOWN_VALUES).map(String),
    }));
  return { file, label, rows, columns, warnings, notes };
}
