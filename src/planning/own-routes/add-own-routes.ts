// Costs the planner's own routes, and keeps the result in each day's manifest.
import { isFolder } from '../../formats/paths.ts';
import { InputError } from '../../problem/input-error.ts';
import { suggestion } from '../../problem/messages.ts';
import type { Day } from '../day.ts';
import type { Manifest } from '../manifest.ts';
import type { RoadContext } from '../roads/road-source.ts';
import type { Transcript } from '../sheet-days.ts';
import { Findings, onLines } from '../sheets/findings.ts';
import { ROUTE_COLUMNS } from '../sheets/routes/columns.ts';
import { type RouteSheet, readRouteSheet } from '../sheets/routes/route-sheet.ts';
import type { SheetOptions, Source } from '../sheets/sheet-options.ts';
import { costRoutes } from './cost-routes.ts';
import { layOutRoutes } from './lay-out-routes.ts';
import { matchRows } from './match-rows.ts';
import { partsByOrder } from './own-parts.ts';

/** `columns` and `ignoreColumns` are those for this sheet alone. */
export async function readOwnRoutes(
  source: Source,
  { columns = {}, ignoreColumns, encoding, ownRoutesSheet }: SheetOptions,
  transcript: Transcript,
): Promise<RouteSheet> {
  if (typeof source === 'string' && isFolder(source))
    throw new InputError('this is a folder; give --own-routes one sheet with all the routes', {
      file: source,
    });
  const meanings = Object.keys(ROUTE_COLUMNS);
  const unknown = Object.keys(columns).find((name) => !meanings.includes(name));
  if (unknown)
    throw new InputError(`--column has no "routes.${unknown}"; ${suggestion(unknown, meanings)}`);
  const sheet = await readRouteSheet(source, {
    ...{ columns, ignoreColumns, encoding },
    tab: ownRoutesSheet,
    tabFlag: '--own-routes-sheet',
  });
  transcript.sheets?.push({
    ...{ sheet: 'routes', file: sheet.label, rows: sheet.rows.length, meanings },
    columns: sheet.columns.map(({ header, meaning = null, values }) => ({
      ...{ header, read_as: meaning, unit: '', first_values: values },
    })),
  });
  for (const note of sheet.notes) transcript.notes.add(note);
  if (!sheet.rows.some(({ vehicle }) => vehicle))
    throw new InputError('no row has both a vehicle and an order; add a row for each stop', sheet);
  return sheet;
}

/** If it is `forgiving`, a row that fits no day is a warning, and otherwise an error. */
export async function addOwnRoutes(
  sheet: RouteSheet,
  days: { day: Day; manifest: Manifest }[],
  { forgiving, dateOrder }: Pick<SheetOptions, 'dateOrder'> & { forgiving: boolean },
  context: RoadContext,
  transcript: Transcript,
): Promise<void> {
  const findings = new Findings(sheet.file);
  const read = days.map(({ day, manifest: { badRows } }) => ({ day, badRows }));
  const rows = matchRows(sheet.rows, read, findings, dateOrder);
  const parts = rows.map((stops) => partsByOrder(stops, findings));
  if (!forgiving) findings.throwFaults();
  const bad = sheet.rows
    .filter((row) => findings.reasonAgainst([row]))
    .sort((a, b) => a.line - b.line);
  if (bad.length > 0)
    findings.warn(
      `passing over ${onLines(bad)}, as ${bad.length > 1 ? 'bad rows, such as' : 'a bad row:'} ${findings.reasonAgainst([bad[0]])}`,
    );
  for (const note of findings.notes) transcript.notes.add(note);
  for (const [at, { day, manifest }] of days.entries()) {
    const warnings = [...(manifest.warnings ?? []), ...sheet.warnings, ...findings.warnings];
    manifest.warnings = warnings;
    if (parts[at].size === 0) {
      warnings.push(
        `${sheet.label}: no route has an order of ${manifest.name}, to compare it with`,
      );
      continue;
    }
    const { solved, assumptions } = await layOutRoutes(rows[at], parts[at], day, manifest);
    manifest.ownRoutes = { file: sheet.label, ...(await costRoutes(solved, context)), assumptions };
  }
}
