// Finds the table of routes in a file.
import { quote } from '../../../formats/number.ts';
import { LIST_FILE } from '../../../formats/text-file.ts';
import { InputError } from '../../../problem/input-error.ts';
import { wordsOf } from '../cells/words.ts';
import { findHeader } from '../columns/header.ts';
import type { ColumnChoices } from '../columns/layout.ts';
import { anyOf } from '../columns/vocabulary.ts';
import { listed } from '../findings.ts';
import type { Row } from '../grid/cell.ts';
import { type Grid, gridOf, readGrids } from '../grid/grid.ts';
import { MOST_ROWS } from '../grid/limits.ts';
import type { Source } from '../sheet-options.ts';
import { namedTab, type Tab } from '../tabs.ts';
import { ROUTE_COLUMNS } from './columns.ts';

export interface RouteTabOptions extends ColumnChoices {
  /** The workbook's tab. A text file has none, and is read whatever this says. */
  tab?: string;
  /** The flag that names the tab, if the user has one. */
  tabFlag?: string;
  encoding?: string;
}

const ROUTES_NAME = anyOf('routes?, stops, rounds, tours?, touren, routen, tournees, rotas, rutas');

export async function readRouteTab(source: Source, options: RouteTabOptions): Promise<Tab> {
  if (typeof source !== 'string')
    return { grid: gridOf(source.name, source.objects), warnings: [] };
  const namesIn = (rows: Row[]): string[] => findHeader(rows, ROUTE_COLUMNS, options)?.names ?? [];
  const grids = await readGrids(source, {
    fit: (rows) => namesIn(rows).length,
    limits: LIST_FILE,
    mostRows: MOST_ROWS,
    encoding: options.encoding,
  });
  const { tab, tabFlag } = options;
  const among = (grid: Grid): Tab => ({
    grid,
    name: grids.length > 1 ? grid.tab?.name : undefined,
    warnings: [],
  });
  if (tab !== undefined && grids[0].tab)
    return among(namedTab(grids, tab, tabFlag ?? 'the tab of routes'));
  if (grids.length === 1) return among(grids[0]);
  const likely = grids.filter(({ rows, tab }) => {
    const names = namesIn(rows);
    return !tab?.hidden && names.includes('vehicle') && names.includes('order');
  });
  const named = likely.filter(({ tab }) => ROUTES_NAME.test(wordsOf(tab?.name ?? '')));
  const chosen = named.length > 0 ? named : likely;
  if (chosen.length === 1) return among(chosen[0]);
  const tabs = listed(
    (chosen.length > 0 ? chosen : grids).map(({ tab }) => quote(tab?.name ?? '')),
  );
  const fault =
    chosen.length > 0
      ? `the tabs ${tabs} all look like routes`
      : `none of the tabs ${tabs} has columns headed vehicle and order`;
  throw new InputError(
    `${fault}; put all the routes on one tab${tabFlag ? `, and name it with ${tabFlag}` : ''}`,
    { file: source },
  );
}
