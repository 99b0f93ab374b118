// An export file is JSON lines: a header, these records in this order, and an end that counts them.
// Files that users hold must always open, so a change here needs a new format number.
import * as z from 'zod';

/**
 * Format 2 adds `bksVehicles` and maps, and its instances and routes may have the rules that format 1
 * lacks. Format 3 adds the versions of plans, and the rule that keeps orders with their drivers.
 * Format 4 adds cooperating trials, and their rounds.
 */
export const FORMAT = 4;

const routes = z.array(z.array(z.number()));
const time = z.iso.datetime({ offset: true });
const settings = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));
const texts = z.array(z.string());
const count = z.int32().min(0);

export const header = z.object({ gannet: z.literal('export'), format: z.int() });

export const record = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('campaign'),
    uuid: z.guid(),
    name: z.string().nullable(),
    tags: z.array(z.string()),
    priority: z.int().min(-100).max(100),
    createdAt: time,
    race: z
      .object({
        status: z.enum(['cancelled', 'finished']),
        firstSeed: count,
        seeds: count,
        firstTest: count,
        alpha: z.number(),
        budget: z.number(),
        issued: count,
        judged: count,
        dropped: z.array(z.object({ configuration: z.string(), afterBlocks: count })),
        winner: z.string().nullable(),
        drawn: z.boolean().default(false),
      })
      .nullable(),
  }),
  z.object({ type: z.literal('instance'), hash: z.string(), problem: z.string() }),
  z.object({
    type: z.literal('experiment'),
    uuid: z.guid(),
    campaign: z.guid(),
    instanceHash: z.string(),
    instanceName: z.string(),
    bks: z.number().nullable(),
    bksVehicles: count.nullish(),
    label: z.string(),
    algorithm: z.string(),
    solverVersion: z.string(),
    parameters: settings,
    stop: settings,
    start: routes.nullable(),
    combineLimit: z.number().nullable(),
    cooperating: z.int().min(2).max(1000).nullish(),
    rounds: z.int32().min(1).nullish(),
    // The manifest, under the name that format 1 gave it.
    brief: z
      .looseObject({
        name: z.string(),
        date: z.iso.date().nullable(),
        orders: z.array(z.looseObject({})),
        vehicles: z.array(z.looseObject({})),
      })
      .nullable(),
    combination: z
      .object({
        objective: z.number(),
        cost: z.number(),
        routes,
        pooledRoutes: count,
        proven: z.boolean(),
        seconds: z.number(),
      })
      .nullable(),
  }),
  z.object({
    type: z.literal('map'),
    experiment: z.guid(),
    basemap: z
      .looseObject({
        version: z.int(),
        bounds: z.record(z.enum(['south', 'west', 'north', 'east']), z.number()),
        layers: z.array(z.looseObject({ kind: z.string(), shapes: texts, names: texts })),
      })
      .nullable(),
    legs: z.record(z.string(), z.tuple([z.string(), z.number(), z.number()]).nullable()),
  }),
  z.object({
    type: z.literal('version'),
    experiment: z.guid(),
    uuid: z.guid(),
    number: count,
    parent: count.nullable(),
    undoesTo: count.nullable(),
    setAside: z.boolean(),
    routes,
    decisions: z.object({
      locks: z.array(z.union([count, z.literal('route')])),
      offRoad: z.array(count),
      held: texts,
      released: texts,
    }),
    cost: z.number(),
    changes: texts,
    author: z.string(),
    createdAt: time,
  }),
  /** Of a team that has its run. */
  z.object({
    type: z.literal('round'),
    experiment: z.guid(),
    round: count,
    stop: z.record(z.string(), z.number()),
    clockReadings: z.array(z.array(z.number()).nullable()),
    missed: count,
    seconds: z.number(),
    cpuSeconds: z.number(),
    iterations: z.number(),
    objective: z.number().nullable(),
  }),
  z.object({
    type: z.literal('run'),
    experiment: z.guid(),
    seed: count,
    objective: z.number(),
    cost: z.number(),
    statedCost: z.number().nullable(),
    feasible: z.boolean(),
    vehicles: count,
    routes,
    violations: z.array(z.string()),
    seconds: z.number(),
    cpuSeconds: z.number(),
    iterations: z.number(),
    trace: z.array(z.tuple([z.number(), z.number(), z.number()])),
    clockReadings: z.array(z.number()),
    solverVersion: z.string(),
    timeLimit: z.number().nullable(),
    resumed: z.boolean(),
    host: z.string(),
    cpuModel: z.string(),
    finishedAt: time,
  }),
  /** One that has no run. */
  z.object({
    type: z.literal('trial'),
    experiment: z.guid(),
    seed: count,
    status: z.enum(['failed', 'cancelled']),
    error: z.string().nullable(),
  }),
  z.object({ type: z.literal('end'), records: z.int() }),
]);

export type ExportRecord = z.output<typeof record>;
export type RecordOf<Type extends ExportRecord['type']> = Extract<ExportRecord, { type: Type }>;
