import { LRUCache } from 'lru-cache';
import { typeOfRoute, type VehicleType } from '../problem/constraints.ts';
import type { Timetable } from '../problem/drive.ts';
import type { ConstrainedProblem } from '../problem/itinerary.ts';
import { bendTimes } from './exceptions/bend-times.ts';
import type { Manifest, Solved } from './manifest.ts';
import { plannedTimetable } from './start-time.ts';

/** A route by the clock, as it is handed to its driver. */
export interface DrivenRoute {
  /** Of its vehicle. */
  index: number;
  route: number[];
  type: VehicleType;
  table: Timetable;
}

/** Enough for each route of the largest day, and for those of its last edits. */
const REMEMBERED_ROUTES = 2000;

/** An edit changes a route or two, and choosing every other's start again would be most of its time. */
const remembered = new WeakMap<
  ConstrainedProblem,
  { manifest: Manifest; known: LRUCache<string, DrivenRoute> }
>();

export function driveRoute(
  { manifest, problem }: Pick<Solved, 'manifest' | 'problem'>,
  route: number[],
  index: number,
): DrivenRoute {
  const last = remembered.get(problem);
  // A plan on a map gets its manifest anew, with other warnings and the same orders.
  const known =
    last?.manifest.orders === manifest.orders
      ? last.known
      : new LRUCache<string, DrivenRoute>({ max: REMEMBERED_ROUTES });
  remembered.set(problem, { manifest, known });
  const flexible = manifest.vehicles[index].shiftStart === undefined;
  const key = `${index} ${flexible} ${manifest.margin} ${route}`;
  const found = known.get(key);
  if (found) return found;
  const type = problem.constraints.vehicleTypes[typeOfRoute(problem.constraints, index)];
  const bent = bendTimes({ problem, type }, route);
  const wishes = { flexible, margin: manifest.margin };
  const table = plannedTimetable(bent.problem, bent.type, route, wishes);
  const driven = { index, route, type, table };
  known.set(key, driven);
  return driven;
}

/** Of the vehicles that drive. */
export const drivenRoutes = (solved: Solved): DrivenRoute[] =>
  solved.routes.flatMap((route, index) =>
    route.length > 0 ? driveRoute(solved, route, index) : [],
  );

/** Works out something of a route once. It must depend on nothing but the route and its day. */
export function onceEach<Day, Result>(
  work: (day: Day, driven: DrivenRoute) => Result,
): (day: Day, driven: DrivenRoute) => Result {
  const results = new WeakMap<DrivenRoute, Result>();
  return (day, driven) => {
    const result = results.get(driven) ?? work(day, driven);
    results.set(driven, result);
    return result;
  };
}
