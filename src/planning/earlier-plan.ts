import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { isFolder } from '../formats/paths.ts';
import { MATRIX_FILE, readLines } from '../formats/text-file.ts';
import { RELOAD } from '../problem/constraints.ts';
import { InputError } from '../problem/input-error.ts';
import type { Routes } from '../problem/problem.ts';
import { fileStem } from '../render/out-folder.ts';
import type { Manifest } from './manifest.ts';
import { listed } from './sheets/findings.ts';

const earlierStop = z.object({
  id: z.string(),
  action: z.string().default('delivery'),
  trip: z.number().default(1),
});
const ids = z.array(z.object({ id: z.string() })).default([]);
const earlierPlan = z.object({
  routes: z.array(
    z.object({ vehicle: z.string(), driver: z.string().optional(), stops: z.array(earlierStop) }),
  ),
  unassigned: ids,
  by_carrier: ids,
  off_road: z.array(z.string()).default([]),
});

export type EarlierRoutes = z.output<typeof earlierPlan>['routes'];

/** Those routes, for the orders and vehicles that are still there. */
export function carriedOver(earlier: EarlierRoutes, manifest: Manifest): Routes {
  const waiting = new Map<string, number[]>();
  manifest.orders.forEach(({ id, action = 'delivery' }, index) => {
    waiting.set(`${action} ${id}`, [...(waiting.get(`${action} ${id}`) ?? []), index + 1]);
  });
  return manifest.vehicles.map(({ id: vehicle, reload }) => {
    const stops = earlier.find((route) => route.vehicle === vehicle)?.stops ?? [];
    const kept = stops.flatMap(({ id, action, trip }) => {
      const customer = waiting.get(`${action} ${id}`)?.shift();
      return customer ? { customer, trip } : [];
    });
    return kept.flatMap(({ customer, trip }, at) =>
      reload && at > 0 && trip !== kept[at - 1].trip ? [RELOAD, customer] : customer,
    );
  });
}

/** From a plan.json, or from the folder that it was written to. */
function readEarlier(path: string, { name }: Manifest): z.output<typeof earlierPlan> {
  const inside = [join(path, fileStem(name), 'plan.json'), join(path, 'plan.json')];
  const file = isFolder(path) ? (inside.find(existsSync) ?? inside[1]) : path;
  const text = readLines(file, MATRIX_FILE).join('\n');
  try {
    return earlierPlan.parse(JSON.parse(text));
  } catch {
    throw new InputError(
      'this is no plan; give --warm-start a plan.json, or the folder that --out wrote',
      { file },
    );
  }
}

export const routesFromEarlier = (path: string, manifest: Manifest): Routes =>
  carriedOver(readEarlier(path, manifest).routes, manifest);

function doubtsAbout(routes: EarlierRoutes, offRoad: string[], manifest: Manifest): string[] {
  const [fleet, orders] = [manifest.vehicles, manifest.orders].map(
    (all) => new Set(all.map(({ id }) => id)),
  );
  const back = offRoad.filter((id) => fleet.has(id));
  const shared = {
    order: routes.some(({ stops }) => stops.some(({ id }) => orders.has(id))),
    vehicle: routes.some(({ vehicle }) => fleet.has(vehicle)),
  };
  const lacking = Object.entries(shared).flatMap(([what, some]) => (some ? [] : `no ${what}`));
  return [
    lacking.length > 0 &&
      `the earlier plan's routes share ${lacking.join(' and ')} with ${manifest.name}, so it is planned from nothing; check --warm-start, and the ids`,
    back.length > 0 &&
      `the earlier plan has ${listed(back)} off the road, but the fleet does not, and any of its vehicles may get orders; write "no" under available to leave one out`,
  ].filter((doubt) => doubt !== false);
}

/** The routes to begin from. The manifest gains any doubts, and the earlier plan if its drivers are kept. */
export function startFromEarlier(path: string, manifest: Manifest, keepDrivers = false): Routes {
  const { off_road, ...earlier } = readEarlier(path, manifest);
  const doubts = doubtsAbout(earlier.routes, off_road, manifest);
  manifest.warnings = [...(manifest.warnings ?? []), ...doubts];
  if (keepDrivers) manifest.earlier = earlier;
  return carriedOver(earlier.routes, manifest);
}
