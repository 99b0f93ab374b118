import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Basemap } from '../../render/map/basemap.ts';
import { FileStems, makeOutFolder, type WriteOptions } from '../../render/out-folder.ts';
import type { Plan } from '../plan-fields.ts';
import type { Plans } from '../read-plans.ts';
import { driverPage } from './driver/driver-page.tsx';
import { isDriverSheet } from './driver/driver-sheets.tsx';
import { figuresCsv, PLAN_FILES } from './plan-files.ts';
import { batchTable } from './tables.ts';
import { writeAddresses } from './write-addresses.ts';

function writeDriverSheets(plan: Plan, basemap: Basemap | undefined, folder: string): void {
  mkdirSync(folder, { recursive: true });
  // A sheet from an earlier plan, for a vehicle that now stays at home, must not be handed out.
  for (const name of readdirSync(folder).filter((entry) => entry.endsWith('.html'))) {
    if (isDriverSheet(readFileSync(join(folder, name), 'utf8'))) rmSync(join(folder, name));
  }
  const stems = new FileStems();
  for (const route of plan.routes) {
    writeFileSync(
      join(folder, `${stems.take(route.vehicle)}.html`),
      driverPage(plan, route, basemap),
    );
  }
}

async function writePlan(plan: Plan, basemap: Basemap | undefined, folder: string): Promise<void> {
  makeOutFolder(folder);
  for (const [name, make] of Object.entries(PLAN_FILES))
    if (name !== 'addresses.csv') writeFileSync(join(folder, name), await make(plan, basemap));
  await writeAddresses(plan.addresses, folder);
  writeDriverSheets(plan, basemap, join(folder, 'drivers'));
}

/** One plan goes into the folder itself; a batch gets a folder for each, and a summary of all. */
export async function writePlans(
  { plans, batch, basemapOf }: Plans,
  folder: string,
  _options: WriteOptions = {},
): Promise<void> {
  makeOutFolder(folder);
  const stems = new FileStems();
  for (const plan of plans)
    await writePlan(
      plan,
      await basemapOf(plan),
      batch ? join(folder, stems.take(plan.name)) : folder,
    );
  const estimated = plans.some((plan) => plan.estimated);
  if (batch)
    writeFileSync(join(folder, 'summary.csv'), figuresCsv(batchTable(plans), { estimated }));
}
