// The columns and entries of a table of routes.
import { quote } from '../../../formats/number.ts';
import { InputError } from '../../../problem/input-error.ts';
import { plural } from '../../../problem/messages.ts';
import { normalise } from '../cells/words.ts';
import { Column } from '../columns/column.ts';
import { findHeader } from '../columns/header.ts';
import { type ColumnChoices, Layout } from '../columns/layout.ts';
import { sortRows } from '../columns/rows.ts';
import { type Findings, listed, onLines } from '../findings.ts';
import type { Row } from '../grid/cell.ts';
import type { Grid } from '../grid/grid.ts';
import { ROUTE_COLUMNS, type RouteColumn } from './columns.ts';

export interface RouteTable {
  layout: Layout<RouteColumn>;
  rows: Row[];
}

function checkHeader(
  layout: Layout<RouteColumn>,
  { columns: chosen }: ColumnChoices,
  refuse: (message: string) => never,
): void {
  const headers = listed(layout.columns.flatMap(({ title }) => (title ? quote(title) : [])));
  for (const name of Object.keys(ROUTE_COLUMNS) as RouteColumn[]) {
    const column = layout.column(name);
    if (chosen?.[name] && !layout.isChosen(name))
      refuse(`no column is headed ${quote(chosen[name])}; the headers are ${headers}`);
    if (!column && (name === 'vehicle' || name === 'order'))
      refuse(
        `no column names the ${name}, among ${headers}; head one "${name}"${chosen ? `, or pass --column "routes.${name}=Your header"` : ''}`,
      );
    if (column && layout.spare().some(({ title }) => normalise(title) === normalise(column.title)))
      refuse(`two columns are headed ${quote(column.title)}; rename or remove one`);
  }
}

export function readRouteTable(grid: Grid, choices: ColumnChoices, findings: Findings): RouteTable {
  const { file } = findings;
  const header = findHeader(grid.typed ? grid.rows.slice(0, 1) : grid.rows, ROUTE_COLUMNS, choices);
  if (!header)
    throw new InputError('the sheet is empty; give it the columns vehicle and order', { file });
  const { titles, line } = header;
  const body = grid.rows.slice(header.body);
  const columns = titles.map((title, at) => new Column(at, title, body));
  const layout = new Layout(columns, ROUTE_COLUMNS, choices);
  checkHeader(layout, choices, (message) => {
    throw new InputError(message, { file, line });
  });
  if (grid.typed) return { layout, rows: body };

  for (const [column, { name, reason }] of layout.doubted)
    if (!layout.nameOf(column) && !layout.column(name) && (name === 'stop' || name === 'trip'))
      findings.warn(`not using ${quote(column.title)} as the ${name}, as ${reason}`);
  const [vehicle, order] = (['vehicle', 'order'] as const).map((name) =>
    Number(layout.column(name)?.position),
  );
  const { entries, totals, remarks } = sortRows(body, header, { figures: [], all: [order] });
  // "Van 1" alone on its row is no remark: it heads that van's orders.
  const headings = remarks.filter(({ cells }) => /^[^#`]/.test(String(cells[vehicle] ?? '')));
  const passed = remarks.filter((row) => !headings.includes(row));
  if (totals.length > 0) findings.note(`taking ${onLines(totals)} for totals`);
  if (passed.length > 0) findings.warn(`taking ${onLines(passed)} for remarks`);
  const rows = [...entries, ...headings].sort((a, b) => a.line - b.line);
  const hidden = rows.filter((row) => row.hidden);
  if (hidden.length > 0)
    findings.warn(`reading ${plural(hidden.length, 'hidden row')} too (${onLines(hidden)})`);
  for (const { cells, line } of grid.separator ? rows : [])
    if (cells.slice(titles.length).some((cell) => cell !== ''))
      findings.fault(
        line,
        `the row has more cells than the header; put quotation marks round any value with "${grid.separator}" in it`,
      );
  return { layout, rows };
}
