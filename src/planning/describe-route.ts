import { RELOAD } from '../problem/constraints.ts';
import type { Visit } from '../problem/drive.ts';
import { tidy } from '../problem/problem.ts';
import { handledAt, loadsAlong, peakOf } from '../problem/trips.ts';
import { costOf } from '../problem/verify-route.ts';
import { showWindows } from './calendar/nights.ts';
import type { DrivenRoute } from './driven-route.ts';
import { rounded, total } from './figures.ts';
import type { Solved } from './manifest.ts';
import type { PlannedRoute, PlannedStop } from './plan-fields.ts';
import { showTime } from './sheets/cells/times.ts';

/** In the planner's own words. */
export function describeRoute(
  { manifest, problem: { constraints } }: Solved,
  { index, route, type, table }: DrivenRoute,
): PlannedRoute {
  const vehicle = manifest.vehicles[index];
  const { departs, ends, visits } = table;
  const loads = loadsAlong(constraints, route);
  const amounts = (load: number[]): Record<string, number> => {
    const named: Record<string, number> = {};
    for (const [at, dimension] of manifest.dimensions.entries()) named[dimension] = tidy(load[at]);
    return named;
  };

  const stops: PlannedStop[] = [];
  const reloads: PlannedRoute['reloads'] = [];
  /** For each visit, how many stops come before it. */
  const stopsBefore: number[] = [];
  for (const [at, node] of route.entries()) {
    const { begins, leaves, wait } = visits[at];
    stopsBefore.push(stops.length);
    if (node === RELOAD) {
      reloads.push({
        before: stops.length,
        arrival: showTime(begins - wait),
        departure: showTime(leaves),
      });
      continue;
    }
    const order = manifest.orders[node - 1];
    const { id, name, address, lat, lon, action = 'delivery' } = order;
    const { city = '', postcode = '', phone = '', notes = '' } = order;
    const legs: Visit[] = visits.slice(route[at - 1] === RELOAD ? at - 1 : at, at + 1);
    const handled = handledAt(constraints, node);
    stops.push({
      // Every field is named, as a spread here is several times slower.
      id,
      name,
      address,
      lat,
      lon,
      action,
      trip: reloads.length + 1,
      arrival: showTime(begins),
      departure: showTime(leaves),
      wait_minutes: Math.round(wait),
      window: showWindows(order, begins),
      distance_km: rounded(
        total(legs, ({ distance }) => distance),
        3,
      ),
      load: tidy(loads[at + 1][0]),
      on_board: amounts(loads[at + 1]),
      delivers: amounts(handled.unloads),
      collects: amounts(handled.loads),
      city,
      postcode,
      phone,
      notes,
    });
  }
  const breaks = table.breaks.map(({ before, begins, duration }) => ({
    before: stopsBefore[before] ?? stops.length,
    start: showTime(begins),
    minutes: duration,
  }));
  const { end } = vehicle;
  return {
    vehicle: vehicle.id,
    driver: vehicle.driver ?? '',
    depot: { name: vehicle.depot, lat: vehicle.lat, lon: vehicle.lon },
    returns: vehicle.returns,
    ends_at: end ? { address: end.address, lat: end.lat, lon: end.lon } : null,
    start: showTime(departs),
    end: showTime(ends),
    distance_km: rounded(
      total(visits, ({ distance }) => distance),
      3,
    ),
    hours: rounded((ends - departs) / 60),
    wait_minutes: Math.round(total(visits, ({ wait }) => wait)),
    cost: rounded(costOf(type, table), 3),
    load: amounts(peakOf(loads)),
    capacity: amounts(type.capacity),
    break: breaks[0] ?? null,
    breaks,
    reloads,
    stops,
  };
}
