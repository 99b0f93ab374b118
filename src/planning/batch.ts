import { basename } from 'node:path';
import { stemOf } from '../formats/paths.ts';
import { InputError } from '../problem/input-error.ts';
import type { Routes } from '../problem/problem.ts';
import type { Day, Wishes } from './day.ts';
import { startFromEarlier } from './earlier-plan.ts';
import { type Manifest, type PreparedDay, prepareDay } from './manifest.ts';
import { type RoadContext, roadSource } from './roads/road-source.ts';
import { type Fleet, loadFleet, sheetDays, type Transcript } from './sheet-days.ts';
import type { Source } from './sheets/sheet-options.ts';
import { readTabs } from './sheets/tabs.ts';
import {
  checkColumnNames,
  isFolderPath,
  nameOf,
  optionsFor,
  orderSources,
  ownFleet,
  routeChoicesApart,
  type Sources,
  sourceOf,
} from './sources.ts';
import type { VroomProblem } from './vroom/problem.ts';

export interface BatchOptions extends Sources, Wishes {
  speed: number;
  /** An earlier plan's addresses.csv. */
  addresses?: string;
  /** An earlier plan.json, or its folder. */
  warmStart?: string;
  /** Each of its orders stays with its vehicle, if it still fits. */
  keepDrivers?: boolean;
  /** Any warning refuses the whole batch. */
  strict?: boolean;
}

export interface Batch {
  plans: (PreparedDay & { file: string; units?: string[]; start?: Routes; vroom?: VroomProblem })[];
  /** Why a sheet gave no plan. */
  faults: Error[];
}

export const isVroomFile = (orders: unknown): orders is string =>
  typeof orders === 'string' && /\.json(\.gz)?$/i.test(orders);

export const newTranscript = (): Transcript => ({ notes: new Set(), warnings: new Set() });

/** A plan for each sheet, tab and date. */
async function readSheets(
  asked: BatchOptions,
  context: RoadContext,
  transcript: Transcript,
): Promise<Batch> {
  const [given, ofRoutes] = routeChoicesApart(asked);
  const { fleet: fleets, balance, margin, speed: speedKmh } = given;
  if (!fleets)
    throw new InputError('name the --fleet; "gannet plan --template" writes sheets to start from');
  checkColumnNames(given);
  const sources = orderSources(given);
  const own = given.ownRoutes && {
    source: sourceOf('ownRoutes', given.ownRoutes),
    ...(await import('./own-routes/add-own-routes.ts')),
  };
  const routeSheet = own && (await own.readOwnRoutes(own.source, ofRoutes, transcript));
  const read: { day: Day; manifest: Manifest }[] = [];
  const batch: Batch = { plans: [], faults: [] };
  const attempt = <Result>(work: () => Promise<Result>): Promise<Result | undefined> =>
    work().catch((error: Error) => void batch.faults.push(error));
  const { roadsFor, index } = (await attempt(() => roadSource(given, context))) ?? {};
  // Without the map, every address would be a fault too.
  if (given.map && !index) return batch;
  const options: BatchOptions = {
    ...given,
    isOffMap: index && ((place) => !index.covers(place)),
    addressBook:
      index || given.addresses
        ? await (await import('./addresses/address-book.ts')).openAddressBook(
            { index, known: given.addresses },
            given,
          )
        : undefined,
  };
  const fleetFrom = (source: () => Source): Promise<Fleet | undefined> =>
    attempt(async () => loadFleet(source(), options, transcript));
  const shared = isFolderPath(fleets)
    ? undefined
    : await fleetFrom(() => sourceOf('fleet', fleets));
  for (const source of sources) {
    const file = nameOf(source);
    const fleet = isFolderPath(fleets) ? await fleetFrom(() => ownFleet(fleets, file)) : shared;
    const tabs =
      (await attempt(() => readTabs(source, 'orders', optionsFor('orders', options)))) ?? [];
    const twin = sources
      .map(nameOf)
      .some((other) => other !== file && stemOf(other) === stemOf(file));
    for (const tab of tabs) {
      if (tab.name && tabs.length === 1)
        transcript.notes.add(`${basename(file)}: planning the tab "${tab.name}"`);
      await attempt(async () => {
        const days = sheetDays(tab, fleet, options, transcript);
        for (const { date, orders, vehicles, loads, units, badRows, addresses, warnings } of days) {
          if (!roadsFor) return;
          const name = [
            twin ? basename(file) : stemOf(file),
            tabs.length > 1 && tab.name,
            days.length > 1 && date,
          ]
            .filter(Boolean)
            .join('-');
          const roads = await roadsFor({ orders, vehicles });
          const whole = { orders, vehicles, loads, roads, speedKmh, balance, margin };
          const day = prepareDay(name, whole);
          if (own) read.push({ day: whole, manifest: day.manifest });
          day.manifest.warnings = [...warnings, ...(day.manifest.warnings ?? [])];
          if (badRows.length > 0) day.manifest.badRows = badRows;
          if (addresses.length > 0) day.manifest.addresses = addresses;
          batch.plans.push({ file, units, ...day });
        }
      });
    }
  }
  if (own && routeSheet && read.length > 0) {
    // The orders of a sheet that gave no plan are unknown, and must not stop the other plans.
    const forgiving = given.skipBadRows === true || batch.faults.length > 0;
    await own.addOwnRoutes(routeSheet, read, { ...given, forgiving }, context, transcript);
  }
  const inBatch = isFolderPath(options.orders) || batch.plans.length + batch.faults.length > 1;
  for (const { manifest } of batch.plans) manifest.inBatch = inBatch;
  return batch;
}

/** Refuses what cannot go together, before anything is read. */
export function checkChoices({ orders, ownRoutes, warmStart, keepDrivers }: BatchOptions): void {
  if (keepDrivers && !warmStart)
    throw new InputError(
      '--keep-drivers needs the plan to keep them from; name it with --warm-start',
    );
  if (ownRoutes && isVroomFile(orders))
    throw new InputError(
      '--own-routes needs sheets of orders and vehicles, and not a VROOM problem',
    );
}

/** A day whose earlier plan cannot be read is set aside. */
function warmStarted(batch: Batch, { warmStart, keepDrivers }: BatchOptions): Batch {
  if (!warmStart) return batch;
  const faults = [...batch.faults];
  const plans = batch.plans.flatMap((plan) => {
    try {
      return { ...plan, start: startFromEarlier(warmStart, plan.manifest, keepDrivers) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
      return [];
    }
  });
  return { plans, faults };
}

/** A bad sheet is set aside, unless none is good. */
export async function readBatch(
  options: BatchOptions,
  context: RoadContext,
  transcript = newTranscript(),
): Promise<Batch> {
  checkChoices(options);
  const read = isVroomFile(options.orders)
    ? {
        plans: [
          await (await import('./vroom/read-vroom.ts')).readVroom(options.orders, options, context),
        ],
        faults: [],
      }
    : await readSheets(options, context, transcript);
  const batch = warmStarted(read, options);
  for (const { manifest } of batch.plans)
    for (const warning of manifest.warnings ?? []) transcript.warnings.add(warning);
  const messages = batch.faults.map((fault) => fault.message);
  if (batch.plans.length === 0)
    throw batch.faults.every((fault) => fault instanceof InputError)
      ? new InputError(messages.join('\n'))
      : new Error(messages.join('\n'));
  if (options.strict && transcript.warnings.size > 0)
    throw new InputError(
      [
        ...messages,
        ...transcript.warnings,
        '--strict allows no warning, so nothing was planned',
      ].join('\n'),
    );
  return batch;
}
