// Which sheets a batch is read from, and with which of the user's choices.
import { basename, resolve } from 'node:path';
import { quote } from '../formats/number.ts';
import { filesIn, isFolder, stemOf } from '../formats/paths.ts';
import { InputError } from '../problem/input-error.ts';
import { suggestion } from '../problem/messages.ts';
import type { RoadOptions } from './roads/road-source.ts';
import { normalise } from './sheets/cells/words.ts';
import { UNUSED } from './sheets/columns/layout.ts';
import { FLEET_COLUMNS } from './sheets/fleet/columns.ts';
import { ORDER_COLUMNS } from './sheets/orders/columns.ts';
import type { SheetOptions, Source } from './sheets/sheet-options.ts';

export interface Sources extends RoadOptions {
  /** A sheet, a folder of them, a program's objects, or a VROOM problem. */
  orders: string | object[];
  /** A sheet for all, a folder with one named as each order sheet is, or a program's objects. */
  fleet?: string | object[];
  /** The planner's own routes, to cost beside the plan. */
  ownRoutes?: string | object[];
}

export const isFolderPath = (source: unknown): source is string =>
  typeof source === 'string' && isFolder(source);

export const sourceOf = (name: string, given: string | object[]): Source =>
  typeof given === 'string' ? given : { name, objects: given };

export const nameOf = (source: Source): string =>
  typeof source === 'string' ? source : source.name;

/** Hidden files and Excel's "~$" lock files are left out. */
const SHEET = /^[^.~].*\.(csv|tsv|txt|xls[xm])(\.gz)?$/i;
const sheetsIn = (folder: string): string[] => filesIn(folder, (name) => SHEET.test(name));

export function orderSources({ orders, fleet, matrix, timeMatrix, ownRoutes }: Sources): Source[] {
  if (!isFolderPath(orders)) return [sourceOf('orders', orders)];
  const others = [fleet, matrix, timeMatrix, ownRoutes].flatMap((path) =>
    typeof path === 'string' ? resolve(path) : [],
  );
  const files = sheetsIn(orders).filter((file) => !others.includes(resolve(file)));
  if (files.length > 0) return files;
  throw new InputError('this folder has no .csv, .tsv or .xlsx sheet of orders; add one', {
    file: orders,
  });
}

export function ownFleet(folder: string, file: string): string {
  const own = sheetsIn(folder).find((sheet) => stemOf(sheet) === stemOf(file));
  if (own) return own;
  throw new InputError(`there is no fleet sheet named as ${basename(file)} is; add it`, {
    file: folder,
  });
}

/** `orders.id=…` and `fleet.id=…` hold for one sheet, and `id=…` for whichever has that header. */
export function optionsFor(kind: 'orders' | 'fleet', options: SheetOptions): SheetOptions {
  const own = (name: string): string => name.replace(new RegExp(`^${kind}\\.`), '');
  const columns = Object.entries(options.columns ?? {}).map(([name, header]) => [
    own(name),
    header,
  ]);
  return {
    ...options,
    columns: Object.fromEntries(columns),
    ignoreColumns: options.ignoreColumns?.map(own),
  };
}

/** `routes.order=…` holds for the planner's own routes, and no other choice of a column does. */
export function routeChoicesApart<Options extends SheetOptions>(
  options: Options,
): [others: Options, ofRoutes: SheetOptions] {
  const prefix = 'routes.';
  const own = (name: string): string[] =>
    name.startsWith(prefix) ? [name.slice(prefix.length)] : [];
  const columns = Object.entries(options.columns ?? {});
  return [
    {
      ...options,
      columns: Object.fromEntries(columns.filter(([name]) => !name.startsWith(prefix))),
    },
    {
      ...options,
      columns: Object.fromEntries(
        columns.flatMap(([name, header]) => own(name).map((plain) => [plain, header])),
      ),
      ignoreColumns: options.ignoreColumns?.flatMap(own),
    },
  ];
}

export function checkColumnNames({ columns = {} }: SheetOptions): void {
  const known = [...new Set([ORDER_COLUMNS, FLEET_COLUMNS].flatMap(Object.keys))];
  const unknown = Object.keys(columns).find(
    (name) => !known.includes(name.replace(/^(orders|fleet)\./, '')),
  );
  if (unknown) throw new InputError(`--column has no "${unknown}"; ${suggestion(unknown, known)}`);
}

/** A header that --column names, and that neither sheet has, is a slip or a changed export. */
export function unmetChoices(
  { columns = {} }: SheetOptions,
  headers: { spellings: string[] }[],
): string[] {
  const known = new Set(headers.flatMap(({ spellings }) => spellings));
  return Object.entries(columns)
    .filter(([, header]) => header !== UNUSED && !known.has(normalise(header)))
    .map(
      ([name, header]) =>
        `--column names ${quote(header)} as ${name}, and no column has that header`,
    );
}
