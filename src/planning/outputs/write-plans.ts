import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder } from '../../formats/paths.ts';
import { refuseObstacles, withAdvice } from '../../render/files/judge-file.ts';
import {
  checkTargets,
  type OutFile,
  type Target,
  writeComingFiles,
} from '../../render/files/write-files.ts';
import type { Basemap } from '../../render/map/basemap.ts';
import { FileStems, makeOutFolder, type WriteOptions } from '../../render/out-folder.ts';
import type { Manifest } from '../manifest.ts';
import type { Plan } from '../plan-fields.ts';
import type { Plans } from '../read-plans.ts';
import { driverPage } from './driver/driver-page.tsx';
import { figuresCsv, PLAN_FILES } from './plan-files.ts';
import { isDriverPage, RECOGNISERS } from './recognise-plan-files.ts';
import { batchTable } from './tables.ts';
import { ADDRESSES, addressesFile } from './write-addresses.ts';

const ALWAYS_WRITTEN = Object.keys(PLAN_FILES).filter((name) => name !== ADDRESSES);

const planFile = (folder: string, name: string): Target => ({
  folder,
  name,
  recognise: RECOGNISERS[name],
});

const driverFile = (folder: string, name: string): Target => ({
  folder,
  name: `drivers/${name}`,
  recognise: isDriverPage,
});

function* driverFiles(plan: Plan, basemap: Basemap | undefined, folder: string): Iterable<OutFile> {
  const stems = new FileStems();
  const names = plan.routes.map(({ vehicle }) => `${stems.take(vehicle)}.html`);
  const drivers = join(folder, 'drivers');
  // A sheet from an earlier plan, for a vehicle that now stays at home, must not be handed out.
  for (const name of isFolder(drivers) ? readdirSync(drivers) : [])
    if (name.endsWith('.html') && !names.includes(name))
      yield { ...driverFile(folder, name), content: null };
  for (const [at, route] of plan.routes.entries())
    yield { ...driverFile(folder, names[at]), content: driverPage(plan, route, basemap) };
}

/** One plan goes into the folder itself; a batch gets a folder for each, and a summary of all. */
function foldersOf(plans: { name: string }[], batch: boolean, out: string): string[] {
  const stems = new FileStems();
  return plans.map(({ name }) => (batch ? join(out, stems.take(name)) : out));
}

async function* filesOf({ plans, batch, basemapOf }: Plans, out: string): AsyncIterable<OutFile> {
  for (const [at, folder] of foldersOf(plans, batch, out).entries()) {
    const plan = plans[at];
    const basemap = await basemapOf(plan);
    for (const name of ALWAYS_WRITTEN)
      yield { ...planFile(folder, name), content: await PLAN_FILES[name](plan, basemap) };
    if (plan.addresses.length > 0) yield addressesFile(plan.addresses, folder);
    yield* driverFiles(plan, basemap, folder);
  }
  if (!batch) return;
  const estimated = plans.some((plan) => plan.estimated);
  yield { ...planFile(out, 'summary.csv'), content: figuresCsv(batchTable(plans), { estimated }) };
}

export async function writePlans(
  found: Plans,
  folder: string,
  options: WriteOptions = {},
): Promise<void> {
  makeOutFolder(folder);
  await writeComingFiles(filesOf(found, folder), options).catch((error: unknown) => {
    throw withAdvice(
      error,
      'the plans are stored, and "gannet report CAMPAIGN --out FOLDER" writes them',
    );
  });
}

/** Refuses a folder that these days' plans could not go to, or in which they would replace `inputs`. */
export function checkPlanFolder(
  manifests: Manifest[],
  out: string,
  { inputs = [], force }: WriteOptions & { inputs?: string[] },
): void {
  makeOutFolder(out);
  const batch = manifests.some(({ inBatch }) => inBatch);
  const targets = foldersOf(manifests, batch, out).flatMap((folder, at) => {
    const { addresses = [], vehicles } = manifests[at];
    const stems = new FileStems();
    return [
      ...ALWAYS_WRITTEN.map((name) => planFile(folder, name)),
      ...(addresses.length > 0 ? [planFile(folder, ADDRESSES)] : []),
      ...vehicles.map(({ id }) => driverFile(folder, `${stems.take(id)}.html`)),
    ];
  });
  if (batch) targets.push(planFile(out, 'summary.csv'));
  const read = new Set(inputs.filter(existsSync).map((file) => realpathSync(file)));
  const obstacle = {
    obstacle: 'the plan is made from this file, and would replace it',
    yields: true,
  };
  refuseObstacles(
    targets
      .map(({ folder, name }) => join(folder, name))
      .filter((file) => existsSync(file) && read.has(realpathSync(file)))
      .map((file) => [file, obstacle]),
    force,
  );
  checkTargets(targets, { force });
}
