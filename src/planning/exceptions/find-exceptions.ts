// Which rules a route breaks, and by how much. The verifier says only whether it breaks any.

import { customersOf, RELOAD } from '../../problem/constraints.ts';
import { isLate } from '../../problem/itinerary.ts';
import { plural } from '../../problem/messages.ts';
import { tidy } from '../../problem/problem.ts';
import { loadsAlong, peakOf, tripsOf } from '../../problem/trips.ts';
import { exceeds } from '../../problem/verify-route.ts';
import { depotSkill, vehicleSkill } from '../access.ts';
import type { DrivenRoute } from '../driven-route.ts';
import type { Day } from '../editing/dispatch.ts';
import { rounded, total } from '../figures.ts';
import type { Solved } from '../manifest.ts';
import type { OrderStop } from '../order-stops.ts';
import type { PlanException } from '../plan-fields.ts';
import { NO_WAY } from '../roads/roads.ts';
import { showTime } from '../sheets/cells/times.ts';

/** Its message reads on from the vehicle's name. `node` is the stop that it concerns. */
type Breach = Pick<PlanException, 'rule' | 'message'> & {
  by?: number;
  unit?: string;
  node?: number;
};

/** Rounded down, as the clock times beside it are. */
const minutes = (time: number): string =>
  time < 1 ? 'under a minute' : plural(Math.floor(time + 1e-6), 'minute');

function closedLegs({ manifest }: Day, { route, table }: DrivenRoute): Breach[] {
  return table.visits.flatMap(({ distance }, at): Breach[] => {
    if (distance < NO_WAY / 2) return [];
    const [from, to] = [route[at - 1], route[at]].map(
      (node) => manifest.orders[node - 1]?.id ?? 'its depot',
    );
    return [{ rule: 'road', node: route[at], message: `has no road from ${from} to ${to}` }];
  });
}

function lateStops({ manifest, problem }: Day, { route, table }: DrivenRoute): Breach[] {
  return route.flatMap((node, at): Breach[] => {
    if (node === RELOAD) return [];
    const { opens, closes, windows = [[opens, closes]] } = problem.constraints.stops[node - 1];
    const { begins } = table.visits[at];
    if (!isLate(begins, closes)) return [];
    const { id, marginless, windowStart, windowEnd, windows: given } = manifest.orders[node - 1];
    // A window that is shorter than the margin was cut only as far as its opening.
    const [first, last] = given?.at(-1) ?? [windowStart, windowEnd];
    const margin = marginless ? 0 : (manifest.margin ?? 0);
    const cut = closes > Number(windows.at(-1)?.[0]) ? margin : Number(last) - (first ?? 0);
    const ends = closes + Math.min(margin, cut);
    const late = isLate(begins, ends);
    const by = begins - (late ? ends : closes);
    const how = late
      ? `after its window closes at ${showTime(ends)}`
      : `into the margin before ${showTime(ends)}`;
    const message = `reaches ${id} at ${showTime(begins)}, ${minutes(by)} ${how}`;
    return [{ rule: late ? 'window' : 'margin', node, by, unit: 'minutes', message }];
  });
}

function unmet(skill: string, { id, skills, depot, vehicle = '' }: OrderStop): Breach {
  if (skills.includes(skill))
    return { rule: 'skill', message: `lacks "${skill}", which ${id} needs` };
  if (skill === depotSkill(depot))
    return { rule: 'depot', message: `is not based at ${depot}, where the goods for ${id} are` };
  if (skill === vehicleSkill(vehicle))
    return { rule: 'vehicle', message: `takes ${id}, which is meant for ${vehicle}` };
  return { rule: 'road', message: `may use no road that leads to ${id}` };
}

function unmetNeeds({ manifest, problem }: Day, { route, type }: DrivenRoute): Breach[] {
  return customersOf(route).flatMap((node) =>
    problem.constraints.stops[node - 1].skills
      .filter((skill) => !type.skills.includes(skill))
      .map((skill) => ({ ...unmet(skill, manifest.orders[node - 1]), node })),
  );
}

export function tangledShipments({ manifest, problem }: Day, route: number[]): Breach[] {
  return tripsOf(route).flatMap((trip) =>
    trip.flatMap((node, at): Breach[] => {
      const { shipment } = problem.constraints.stops[node - 1];
      if (!shipment) return [];
      const { id } = manifest.orders[node - 1];
      const message =
        node === shipment.pickup
          ? !trip.includes(shipment.delivery) && `collects ${id}, and does not deliver it`
          : !trip.slice(0, at).includes(shipment.pickup) && `delivers ${id} before collecting it`;
      return message ? [{ rule: 'shipment', node, message: `${message} on that trip` }] : [];
    }),
  );
}

function overloads({ manifest, problem }: Day, { route, type }: DrivenRoute): Breach[] {
  return peakOf(loadsAlong(problem.constraints, route)).flatMap((load, at): Breach[] => {
    const [limit, unit] = [type.capacity[at], manifest.dimensions[at]];
    if (!exceeds(load, limit)) return [];
    const by = load - limit;
    const what = unit === 'demand' ? '' : ` in ${unit}`;
    const message = `carries ${tidy(load)}${what}, ${rounded(by, 6)} over its capacity of ${limit}`;
    return [{ rule: 'capacity', by, unit, message }];
  });
}

function overLimits({ route, type, table: { departs, ends, visits } }: DrivenRoute): Breach[] {
  const { shiftEnd, maxDuration = Infinity, maxDriving = Infinity, maxDistance } = type;
  const [hours, driving] = [ends - departs, total(visits, ({ travel }) => travel)];
  const km = total(visits, ({ distance }) => distance);
  const found: Breach[] = [];
  const add = (rule: Breach['rule'], by: number, unit: string, message: string): void =>
    void found.push({ rule, by, unit, message });
  const over = (rule: Breach['rule'], by: number, verb: string, limit: string): void =>
    add(rule, by, 'minutes', `${verb} ${minutes(by)} ${limit}`);
  if (isLate(ends, shiftEnd))
    over('shift', ends - shiftEnd, 'finishes', `after its shift ends at ${showTime(shiftEnd)}`);
  if (isLate(hours, maxDuration))
    over('hours', hours - maxDuration, 'works', `over its ${rounded(maxDuration / 60)} hours`);
  if (exceeds(driving, maxDriving))
    over('driving', driving - maxDriving, 'drives', `over its ${rounded(maxDriving / 60)} hours`);
  if (exceeds(km, maxDistance)) {
    const by = km - maxDistance;
    add('distance', by, 'km', `drives ${rounded(by)} km over its limit of ${maxDistance}`);
  }
  const counts = [
    ['stops', customersOf(route).length, type.maxStops ?? Infinity],
    ['trips', tripsOf(route).length, type.reload?.trips ?? 1],
  ] as const;
  for (const [rule, count, most] of counts)
    if (count > most)
      add(rule, count - most, rule, `makes ${count} ${rule}, ${count - most} over its limit`);
  return found;
}

export function routeExceptions(day: Day, driven: DrivenRoute): PlanException[] {
  const { manifest } = day;
  const vehicle = manifest.vehicles[driven.index].id;
  const closed = closedLegs(day, driven);
  // After a leg with no road, the route's times and length mean nothing.
  const breaches = [
    ...(closed.length > 0 ? closed : [...lateStops(day, driven), ...overLimits(driven)]),
    ...overloads(day, driven),
    ...unmetNeeds(day, driven),
    ...tangledShipments(day, driven.route),
  ];
  return breaches.map(({ rule, node, by, unit = '', message }) => ({
    vehicle,
    order: node ? manifest.orders[node - 1].id : null,
    stop: node ? customersOf(driven.route).indexOf(node) + 1 : null,
    rule,
    by: by === undefined ? null : rounded(by, 6),
    unit,
    message: `${vehicle} ${message}`,
  }));
}

/** The split orders of which some parts are driven and others are not. */
export function partlyDriven({ manifest: { orders }, routes }: Solved): PlanException[] {
  if (!orders.some(({ parts }) => parts)) return [];
  const served = new Set(routes.flat());
  const driven = new Set(orders.filter((_, at) => served.has(at + 1)).map(({ id }) => id));
  const short = orders.filter(
    ({ id, parts }, at) => parts && !served.has(at + 1) && driven.has(id),
  );
  return [...new Set(short.map(({ id }) => id))].map((order) => ({
    ...{ vehicle: '', order, stop: null, rule: 'parts', by: null, unit: '' },
    message: `only some parts of ${order} are driven`,
  }));
}
