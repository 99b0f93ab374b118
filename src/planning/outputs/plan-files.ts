import writeExcelFile from 'write-excel-file/node';
import { printable } from '../../problem/messages.ts';
import type { Basemap } from '../../render/map/basemap.ts';
import { renderTable } from '../../render/render-table.ts';
import type { Table } from '../../render/table.ts';
import { addressTable } from '../addresses/address-table.ts';
import { VERSION_TAB, versionTable } from '../editing/version-tab.ts';
import type { Plan } from '../plan-fields.ts';
import { ESTIMATE_IN_SHORT } from '../roads/roads.ts';
import { changesNotes, changesTable } from './changes.ts';
import { driverSheets } from './driver/driver-sheets.tsx';
import { geoJson } from './geojson.ts';
import { mapPage } from './map-page.tsx';
import {
  comparisonTable,
  fullComparisonTable,
  ownRoutesNotes,
  ownRoutesTable,
} from './own-routes.ts';
import {
  balanceNote,
  carrierTable,
  exceptionsTable,
  pausesTable,
  stopsTable,
  summaryTable,
  unassignedTable,
  versionNote,
} from './tables.ts';

/** Without the byte-order mark, Excel would garble accents. */
export const excelCsv = (table: Table): string => `\ufeff${renderTable(table, 'csv')}`;

/** A CSV file has no place for a note but a column. */
export function figuresCsv(
  { columns, rows }: Table,
  { estimated }: Pick<Plan, 'estimated'>,
): string {
  return excelCsv({
    columns: [...columns, { title: 'Distances', field: 'distances' }],
    rows: rows.map((row) => [...row, estimated ? ESTIMATE_IN_SHORT : '']),
  });
}

/** Text goes into text cells, which a spreadsheet never runs and whose zeros it keeps. */
function workbook(tabs: Record<string, Table>): Promise<Buffer> {
  const sheets = Object.entries(tabs).map(([sheet, { columns, rows }]) => ({
    sheet,
    stickyRowsCount: 1,
    columns: columns.map(({ title }, at) => ({
      width: Math.min(
        60,
        2 + rows.reduce((widest, row) => Math.max(widest, String(row[at]).length), title.length),
      ),
    })),
    data: [
      columns.map(({ title }) => ({ value: title, fontWeight: 'bold' as const })),
      ...rows.map((row) => row.map((cell) => (typeof cell === 'string' ? printable(cell) : cell))),
    ],
  }));
  return writeExcelFile(sheets).toBuffer();
}

/** The first three are always there, and the others if they have rows. */
function tabsOf(plan: Plan): Record<string, Table> {
  const notes = [
    versionNote(plan) ?? [],
    balanceNote(plan) ?? [],
    changesNotes(plan),
    ownRoutesNotes(plan),
    plan.estimated ? `Distances are ${plan.distances}.` : [],
  ]
    .flat()
    .map((note) => [note]);
  const others = {
    Exceptions: exceptionsTable(plan),
    Warnings: {
      columns: [{ title: 'Warning', field: 'warning' }],
      rows: plan.warnings.map((warning) => [warning]),
    },
    Changes: changesTable(plan),
    Comparison: comparisonTable(plan),
    'Your routes': ownRoutesTable(plan),
    'Your broken rules': exceptionsTable(plan.own_routes ?? { exceptions: [] }),
    'Breaks and reloads': pausesTable(plan),
    'By carrier': carrierTable(plan),
    Addresses: addressTable(plan.addresses),
    Notes: { columns: [{ title: 'Note', field: 'note' }], rows: notes },
  };
  return {
    Summary: summaryTable(plan),
    Stops: stopsTable(plan),
    Unassigned: unassignedTable(plan),
    ...Object.fromEntries(Object.entries(others).filter(([, { rows }]) => rows.length > 0)),
    ...(plan.id && { [VERSION_TAB]: versionTable(plan.id, plan) }),
  };
}

/** What a plan is handed out as, by file name. */
export const PLAN_FILES: Record<
  string,
  (plan: Plan, basemap?: Basemap) => string | Promise<Buffer>
> = {
  'summary.csv': (plan) => figuresCsv(summaryTable(plan), plan),
  'stops.csv': (plan) => figuresCsv(stopsTable(plan), plan),
  'unassigned.csv': (plan) => excelCsv(unassignedTable(plan)),
  'exceptions.csv': (plan) => excelCsv(exceptionsTable(plan)),
  'carrier.csv': (plan) => excelCsv(carrierTable(plan)),
  'comparison.csv': (plan) => figuresCsv(fullComparisonTable(plan), plan),
  'addresses.csv': (plan) => excelCsv(addressTable(plan.addresses)),
  'plan.xlsx': (plan) => workbook(tabsOf(plan)),
  'plan.json': (plan) => `${JSON.stringify(plan, null, 2)}\n`,
  'routes.geojson': (plan) => `${JSON.stringify(geoJson(plan))}\n`,
  'map.html': mapPage,
  'drivers.html': (plan, basemap) => driverSheets(plan, plan.routes, basemap),
};
