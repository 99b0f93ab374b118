import {
  inVehicleOrder,
  type StopRule,
  type TypedRoute,
  typedRoutesOf,
} from '../../problem/constraints.ts';
import type { Problem, Routes } from '../../problem/problem.ts';
import { Renumbering } from '../../problem/renumbering.ts';

/** A route and its vehicle's type, in a form that survives JSON. */
export type Trip = [type: number, stops: number[]];

/** A part of a solution that can be solved apart from the rest. */
export interface Region {
  routes: Trip[];
  /** Customers that no route serves. */
  absent: number[];
  /** How many more vehicles of each type it may use. */
  spare: number[];
}

const typed = ([type, stops]: Trip): TypedRoute => Object.assign([...stops], { type });

export function tripsIn({ constraints }: Problem, routes: Routes): Trip[] {
  const used: TypedRoute[] = constraints ? typedRoutesOf(constraints, routes) : routes;
  return used.flatMap((route): Trip[] =>
    route.length > 0 && route.type !== -1 ? [[route.type ?? 0, [...route]]] : [],
  );
}

export function routesOf({ constraints }: Problem, trips: Trip[]): Routes {
  return constraints
    ? inVehicleOrder(constraints, trips.map(typed))
    : trips.map(([, stops]) => stops);
}

/** A split order that other regions serve in part must stay served here. */
function withPartsRequired(stops: StopRule[], inside: Set<number>): StopRule[] {
  const shared = new Set(stops.map(({ partOf }, at) => !inside.has(at + 1) && partOf));
  return stops.map((stop) =>
    stop.partOf !== undefined && shared.has(stop.partOf)
      ? { ...stop, partOf: undefined, prize: null, carrierCost: undefined }
      : stop,
  );
}

/** A region as a problem of its own, with its routes as they stand, and the way back. */
export function isolate(
  whole: Problem,
  { routes, absent, spare }: Region,
): { problem: Problem; start: Routes; tripsOf(solution: Routes): Trip[] } {
  const { constraints } = whole;
  const inside = new Set([...routes.flatMap(([, stops]) => stops), ...absent]);
  const counts = [...spare];
  for (const [type] of routes) counts[type]++;
  const types = [...counts.keys()].filter((type) => counts[type] > 0);
  const order = Array.from({ length: whole.customers }, (_, at) => at + 1).filter(
    (node) => inside.has(node) || constraints?.stops[node - 1].depot,
  );
  const numbering = new Renumbering(
    {
      ...whole,
      vehicles: whole.vehicles && counts.reduce((sum, count) => sum + count),
      constraints: constraints && {
        ...constraints,
        vehicleTypes: types.map((type) => ({
          ...constraints.vehicleTypes[type],
          count: counts[type],
        })),
        stops: withPartsRequired(constraints.stops, inside),
      },
    },
    order,
  );
  const { problem } = numbering;
  const own = routes.map(([type, stops]): Trip => [types.indexOf(type), stops]);
  return {
    problem,
    start: numbering.inward(routesOf(problem, own)),
    tripsOf: (solution) =>
      tripsIn(problem, numbering.outward(solution)).map(([type, stops]) => [types[type], stops]),
  };
}
