import {
  inVehicleOrder,
  type StopRule,
  type TypedRoute,
  typedRoutesOf,
} from '../../problem/constraints.ts';
import type { Problem, Routes } from '../../problem/problem.ts';
import { Renumbering } from '../../problem/renumbering.ts';

/** One vehicle's work: its type, its route and its spring's margin, in a form that survives JSON. */
export type Duty = [type: number, stops: number[], margin?: number];

/** A part of a solution that can be solved apart from the rest. */
export interface Region {
  routes: Duty[];
  /** Customers that no route serves. */
  absent: number[];
  /** How many more vehicles of each type it may use. */
  spare: number[];
}

const typed = ([type, stops]: Duty): TypedRoute => Object.assign([...stops], { type });

export function dutiesIn({ constraints }: Problem, routes: Routes): Duty[] {
  const used: TypedRoute[] = constraints ? typedRoutesOf(constraints, routes) : routes;
  return used.flatMap((route): Duty[] =>
    route.length > 0 && route.type !== -1 ? [[route.type ?? 0, [...route]]] : [],
  );
}

export function routesOf({ constraints }: Problem, duties: Duty[]): Routes {
  return constraints
    ? inVehicleOrder(constraints, duties.map(typed))
    : duties.map(([, stops]) => stops);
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
): { problem: Problem; start: Routes; dutiesOf(solution: Routes): Duty[] } {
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
  const own = routes.map(([type, stops]): Duty => [types.indexOf(type), stops]);
  return {
    problem,
    start: numbering.inward(routesOf(problem, own)),
    dutiesOf: (solution) =>
      dutiesIn(problem, numbering.outward(solution)).map(([type, stops]) => [types[type], stops]),
  };
}
