// What is left of a day beside its locks, as a problem of its own.

import {
  customersOf,
  NO_LIMIT,
  RELOAD,
  type StopRule,
  type VehicleType,
} from '../../problem/constraints.ts';
import { type ConstrainedProblem, itineraryOf } from '../../problem/itinerary.ts';
import type { Routes } from '../../problem/problem.ts';
import { Renumbering } from '../../problem/renumbering.ts';
import { loadsAlong, peakOf, tripsOf } from '../../problem/trips.ts';
import { type DrivenRoute, driveRoute } from '../driven-route.ts';
import { routeExceptions } from '../exceptions/find-exceptions.ts';
import { total } from '../figures.ts';
import { groupedBy } from '../places.ts';
import { termsOf } from './cheapest-place.ts';
import type { Draft } from './draft.ts';

/** In minutes. Too little to fit another stop before the last locked one, and enough for rounding. */
const SLACK = 0.01;

interface Open {
  vehicle: number;
  /** The entries that stay as they are. The last of them stands for them all in the problem. */
  prefix: number[];
  type: VehicleType;
  rule?: StopRule;
}

export interface Remainder {
  problem: ConstrainedProblem;
  /** The routes as they stand. Route k belongs to `vehicles[k]`. */
  start: Routes;
  vehicles: number[];
  /** The whole routes of those vehicles, from a solution. */
  stitch(routes: Routes): Routes;
}

/** A shipment that is collected within them takes them on to its delivery. */
function lockedEntries(draft: Draft, vehicle: number): number[] {
  const route = draft.routes[vehicle];
  let length = draft.lockedEntries(vehicle);
  for (let at = 0; at < length; at++) {
    const { shipment } = draft.day.problem.constraints.stops[route[at] - 1] ?? {};
    if (shipment) length = Math.max(length, route.indexOf(shipment.delivery) + 1);
  }
  return route.slice(0, length);
}

/**
 * The vehicle drives straight to its last locked stop, and sets off just in time to be there as
 * planned. Its limits lose what the stops before that have used.
 */
function afterPrefix(
  problem: ConstrainedProblem,
  { type, table, index }: DrivenRoute,
  prefix: number[],
): Open {
  const visits = table.visits.slice(0, prefix.length);
  const { begins, node } = visits[visits.length - 1];
  const [direct] = itineraryOf(problem, type, [node]).calls;
  const breaks = table.breaks.filter(({ before }) => before < prefix.length);
  const timed = type.break;
  const rested = breaks.some(
    (each) => each.duration === timed?.duration && each.begins >= timed.earliest,
  );
  const sinceRest = total(visits.slice(breaks.at(-1)?.before ?? 0), ({ travel }) => travel);
  const drivingBreak = type.drivingBreak && {
    ...type.drivingBreak,
    after: Math.max(
      direct.travel + SLACK,
      type.drivingBreak.after - Math.max(0, sinceRest - direct.travel),
    ),
  };
  const shiftStart = begins - direct.travel;
  const less = (limit: number | undefined, used: number): number | undefined =>
    limit === undefined || limit >= NO_LIMIT ? limit : Math.max(0, limit - used);
  const trips = tripsOf(prefix);
  const loads = loadsAlong(problem.constraints, trips[trips.length - 1]);
  const own = `locked: ${index}`;
  const collect = loads[loads.length - 1];
  return {
    vehicle: index,
    prefix,
    type: {
      ...type,
      ...{ shiftStart, drivingBreak },
      skills: [...type.skills, own],
      break: rested ? null : timed,
      maxDistance: Number(
        less(type.maxDistance, total(visits, ({ distance }) => distance) - direct.distance),
      ),
      maxDriving: less(type.maxDriving, total(visits, ({ travel }) => travel) - direct.travel),
      maxDuration: less(type.maxDuration, shiftStart - table.departs),
      maxStops: less(type.maxStops, customersOf(prefix).length - 1),
      overtime: type.overtime && {
        ...type.overtime,
        after: Number(less(type.overtime.after, shiftStart - table.departs)),
      },
      reload: type.reload && {
        ...type.reload,
        trips: Number(less(type.reload.trips, trips.length - 1)),
      },
    },
    rule: {
      // What the trip's later stops get was on board beside the most that its locked ones had.
      load: peakOf(loads),
      collect: collect.some(Boolean) ? collect : undefined,
      opens: 0,
      closes: begins + SLACK,
      skills: [own],
      prize: null,
    },
  };
}

/** A route with an exception is as the dispatcher wanted it, so it counts as locked. */
function openVehicles(draft: Draft): Open[] {
  const { day } = draft;
  return draft.routes.flatMap((route, vehicle): Open | [] => {
    if (!draft.isOpen(vehicle)) return [];
    const whole = { vehicle, prefix: [], type: termsOf(day, vehicle).type };
    if (route.length === 0) return whole;
    const driven = driveRoute(day, route, vehicle);
    if (routeExceptions(day, driven).length > 0) return [];
    const prefix = lockedEntries(draft, vehicle);
    const open = prefix.length > 0 ? afterPrefix(day.problem, driven, prefix) : whole;
    // A matrix may have no direct way there that is quick enough.
    return open.type.shiftStart < 0 ? [] : open;
  });
}

function stopRules(draft: Draft, open: Open[]): StopRule[] {
  const { problem, manifest } = draft.day;
  const prefixes = new Map(open.map(({ vehicle, prefix }) => [vehicle, prefix]));
  const settled = new Set(draft.routes.flatMap((route, vehicle) => prefixes.get(vehicle) ?? route));
  const begun = new Set(customersOf([...settled]).map((node) => draft.orderAt(node)));
  const standIns = new Map(open.map(({ prefix, rule }) => [prefix.at(-1), rule]));
  const held = new Set(draft.dispatch.held);
  return problem.constraints.stops.map(({ keptBy: _, ...rule }, at): StopRule => {
    const { id } = manifest.orders[at];
    const standIn = standIns.get(at + 1);
    if (standIn) return standIn;
    // Renumbering keeps a depot's place in the tables, and takes it out of the customers.
    if (settled.has(at + 1) || held.has(id)) return { ...rule, depot: true };
    return begun.has(id)
      ? { ...rule, prize: null, partOf: undefined, carrierCost: undefined }
      : rule;
  });
}

/** Undefined if no vehicle or no order is free. */
export function remainderOf(draft: Draft): Remainder | undefined {
  const { problem } = draft.day;
  const groups = groupedBy(openVehicles(draft), ({ type }) => type);
  const open = [...groups.values()].flat();
  const stops = stopRules(draft, open);
  const free = stops.filter(({ depot }) => !depot).length - open.filter(({ rule }) => rule).length;
  if (open.length === 0 || free === 0) return undefined;
  const vehicleTypes = [...groups].map(([type, { length }]) => ({ ...type, count: length }));
  const numbering = new Renumbering(
    {
      ...problem,
      vehicles: open.length,
      demands: Float64Array.from([0, ...stops.map(({ load }) => load[0])]),
      constraints: { ...problem.constraints, vehicleTypes, stops, moveWeight: undefined },
    },
    stops.map((_, at) => at + 1),
  );
  return {
    problem: numbering.problem as ConstrainedProblem,
    start: numbering.inward(
      open.map(({ vehicle, prefix }) =>
        draft.routes[vehicle].slice(Math.max(0, prefix.length - 1)),
      ),
    ),
    vehicles: open.map(({ vehicle }) => vehicle),
    stitch(solution) {
      const routes = numbering.outward(solution);
      return open.map(({ prefix }, at) => [
        ...prefix,
        ...(routes[at] ?? []).filter((node) => node === RELOAD || !prefix.includes(node)),
      ]);
    },
  };
}
