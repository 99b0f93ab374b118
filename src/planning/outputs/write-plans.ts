import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeExcelFile from 'write-excel-file/node';
import { FileStems, makeOutFolder } from '../../analysis/out-folder.ts';
import { renderTable } from '../../analysis/render-table.ts';
import type { Table } from '../../analysis/table.ts';
import { printable } from '../../problem/wording.ts';
import type { Plan } from '../plan.ts';
import type { Plans } from '../read-plans.ts';
import { driverSheets } from './driver-sheets.ts';
import { geoJson } from './geojson.ts';
import { mapPage } from './map.ts';
import { batchTable, stopsTable, summaryTable, unassignedTable } from './tables.ts';

/** Without the byte-order mark, Excel would garble accents. */
const writeCsv = (file: string, table: Table): void =>
  writeFileSync(file, `\ufeff${renderTable(table, 'csv')}`);

/** Text goes into text cells, which a spreadsheet never runs and whose zeros it keeps. */
async function writeWorkbook(file: string, tabs: Record<string, Table>): Promise<void> {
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
  await writeExcelFile(sheets).toFile(file);
}

function writeDriverSheets(plan: Plan, folder: string): void {
  mkdirSync(folder, { recursive: true });
  // A sheet from an earlier plan, for a vehicle that now stays at home, must not be handed out.
  for (const name of readdirSync(folder).filter((entry) => entry.endsWith('.html'))) {
    if (readFileSync(join(folder, name), 'utf8').includes('<th>Stop<th>Arrival'))
      rmSync(join(folder, name));
  }
  const stems = new FileStems();
  for (const route of plan.routes) {
    writeFileSync(join(folder, `${stems.take(route.vehicle)}.html`), driverSheets(plan, [route]));
  }
}

async function writePlan(plan: Plan, folder: string): Promise<void> {
  makeOutFolder(folder);
  const tabs = {
    Summary: summaryTable(plan),
    Stops: stopsTable(plan),
    Unassigned: unassignedTable(plan),
  };
  for (const [name, table] of Object.entries(tabs))
    writeCsv(join(folder, `${name.toLowerCase()}.csv`), table);
  await writeWorkbook(join(folder, 'plan.xlsx'), tabs);
  writeFileSync(join(folder, 'plan.json'), `${JSON.stringify(plan, null, 2)}\n`);
  writeFileSync(join(folder, 'routes.geojson'), `${JSON.stringify(geoJson(plan))}\n`);
  writeFileSync(join(folder, 'map.html'), mapPage(plan));
  writeFileSync(join(folder, 'drivers.html'), driverSheets(plan, plan.routes));
  writeDriverSheets(plan, join(folder, 'drivers'));
}

/** One plan goes into the folder itself; a batch gets a folder for each, and a summary of all. */
export async function writePlans({ plans, batch }: Plans, folder: string): Promise<void> {
  makeOutFolder(folder);
  const stems = new FileStems();
  for (const plan of plans)
    await writePlan(plan, batch ? join(folder, stems.take(plan.name)) : folder);
  if (batch) writeCsv(join(folder, 'summary.csv'), batchTable(plans));
}
