// Which of a workbook's tabs are read.
import { quote } from '../../formats/number.ts';
import { LIST_FILE } from '../../formats/text-file.ts';
import { InputError } from '../../problem/input-error.ts';
import { suggestion } from '../../problem/messages.ts';
import { normalise, wordsOf } from './cells/words.ts';
import { findHeader } from './columns/header.ts';
import type { Columns } from './columns/layout.ts';
import { anyOf } from './columns/vocabulary.ts';
import { listed } from './findings.ts';
import { FLEET_COLUMNS } from './fleet/columns.ts';
import type { Row } from './grid/cell.ts';
import { type Grid, gridOf, readGrids } from './grid/grid.ts';
import { MOST_ROWS } from './grid/limits.ts';
import { ORDER_COLUMNS } from './orders/columns.ts';
import type { SheetOptions, Source } from './sheet-options.ts';

export interface Tab {
  grid: Grid;
  /** Undefined unless the workbook has others. */
  name?: string;
  /** Of the tabs that were passed over. */
  warnings: string[];
}

type Kind = 'orders' | 'fleet';

const COLUMNS: Record<Kind, Columns<string>> = { orders: ORDER_COLUMNS, fleet: FLEET_COLUMNS };
const FLAGS = { orders: '--sheet', fleet: '--fleet-sheet' };
const FLEET_NAME = anyOf(
  'fleet, vehicles?, trucks?, vans?, drivers?, fahrzeuge, flotte, frota, flota, veiculos, vehiculos',
);
/** Lists that orders are looked up in, and tabs that only explain. */
const REFERENCE_NAME = anyOf(
  'customers?, clients?, kunden, depots?, warehouses?, locations?, addresses, lookups?, master, templates?, examples?, instructions?, archive, old, backup',
);

interface Candidate {
  grid: Grid;
  name: string;
  fit: number;
  /** It has rows under a header of this kind, rather than of the other. */
  likely: boolean;
  placed: boolean;
  loaded: boolean;
}

function candidate(grid: Grid, kind: Kind, options: SheetOptions): Candidate {
  const name = grid.tab?.name ?? '';
  const [header, other] = [kind, kind === 'fleet' ? ('orders' as const) : ('fleet' as const)].map(
    (as) => findHeader(grid.rows, COLUMNS[as], options),
  );
  const names = header?.names ?? [];
  const placed = names.some((column) => /^(lat|position|address)$/.test(column));
  const loaded = names.some((column) => /^(demand|capacity|weight|volume|pallets)$/.test(column));
  const named = FLEET_NAME.test(wordsOf(name));
  const lead = names.length - (other?.names.length ?? 0);
  const likely =
    kind === 'orders'
      ? placed && (named ? lead > 0 : lead >= 0)
      : named
        ? lead >= 0 && names.length > 1
        : lead > 0;
  return {
    grid,
    name,
    fit: names.length,
    likely: likely && grid.rows.length > Number(header?.body),
    placed,
    loaded,
  };
}

export function namedTab(grids: Grid[], wanted: string, flag: string): Grid {
  const names = grids.map(({ tab }) => tab?.name ?? '');
  const grid =
    grids[names.indexOf(wanted)] ?? grids[names.map(normalise).indexOf(normalise(wanted))];
  if (grid) return grid;
  throw new InputError(
    `${flag} is ${quote(wanted)}, and there is no such tab; ${suggestion(wanted, names)}`,
    { file: grids[0].file },
  );
}

/** A tab of all the orders beside a tab for each round would send everything out twice. */
function repeatedTabs(tabs: Candidate[]): string[] {
  const [whole, ...others] = tabs.toSorted((a, b) => b.grid.rows.length - a.grid.rows.length);
  if (others.length < 2) return [];
  const textOf = ({ cells }: Row): string => cells.filter((cell) => cell !== '').join();
  const known = new Set(whole.grid.rows.map(textOf));
  const parts = others.filter(
    ({ grid: { rows } }) =>
      rows.length < whole.grid.rows.length && rows.every((row) => known.has(textOf(row))),
  );
  if (parts.length < 2) return [];
  return [
    `the tab ${quote(whole.name)} has all the rows of ${listed(parts.map(({ name }) => quote(name)))}, so those orders are planned twice; --sheet names the one tab to read`,
  ];
}

/** Every visible tab of orders, or the one that is most like a fleet. */
export async function readTabs(source: Source, kind: Kind, options: SheetOptions): Promise<Tab[]> {
  if (typeof source !== 'string')
    return [{ grid: gridOf(source.name, source.objects), warnings: [] }];
  const grids = await readGrids(source, {
    fit: (rows) => findHeader(rows, COLUMNS[kind], options)?.names.length ?? 0,
    limits: LIST_FILE,
    mostRows: MOST_ROWS,
    encoding: options.encoding,
  });
  const wanted = kind === 'orders' ? options.sheet : options.fleetSheet;
  if (wanted !== undefined && grids[0].tab) {
    const grid = namedTab(grids, wanted, FLAGS[kind]);
    return [{ grid, name: grid.tab?.name, warnings: [] }];
  }
  if (grids.length === 1) return [{ grid: grids[0], warnings: [] }];
  const all = grids.map((grid) => candidate(grid, kind, options));
  const visible = all.filter(({ grid }) => !grid.tab?.hidden);
  const narrowed = (some: Candidate[], keep: (one: Candidate) => boolean): Candidate[] =>
    some.some(keep) ? some.filter(keep) : some;
  const likely = [
    ({ likely }: Candidate) => likely,
    ({ loaded }: Candidate) => loaded,
    ({ name }: Candidate) => !REFERENCE_NAME.test(wordsOf(name)),
  ].reduce(narrowed, visible.length > 0 ? visible : all);
  const best = likely.reduce((a, b) => (b.fit > a.fit ? b : a));
  const chosen = kind === 'orders' && best.likely ? likely : [best];
  const warnings = all
    .filter((one) => one.likely && !chosen.includes(one) && (one.loaded || !best.loaded))
    .map(
      ({ name, grid }) =>
        `not using the ${grid.tab?.hidden ? 'hidden ' : ''}tab ${quote(name)}, which looks like ${kind === 'orders' ? kind : 'a fleet'} too; ${FLAGS[kind]} names the tab to read`,
    );
  if (kind === 'orders' && !all.some(({ placed }) => placed))
    warnings.push(
      `no tab has a header that places its rows; --sheet names one of ${listed(all.map(({ name }) => quote(name)))}`,
    );
  warnings.push(...repeatedTabs(chosen));
  return chosen.map(({ grid, name }) => ({ grid, name, warnings }));
}
