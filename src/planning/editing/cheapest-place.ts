import { RELOAD, typeOfRoute } from '../../problem/constraints.ts';
import type { Routes } from '../../problem/problem.ts';
import { verifyVehicleRoute } from '../../problem/verify-route.ts';
import { leastLateness, type Terms } from '../exceptions/bend-times.ts';
import type { Day } from './dispatch.ts';
import { without } from './draft.ts';

export interface Placing {
  vehicle: number;
  route: number[];
  /** How many rules it breaks, how late it runs, and what it adds to the cost. */
  score: [faults: number, lateness: number, cost: number];
}

export function termsOf({ problem }: Day, vehicle: number): Terms {
  const { constraints } = problem;
  return { problem, type: constraints.vehicleTypes[typeOfRoute(constraints, vehicle)] };
}

/** A stop alone, or a shipment's pickup and then its delivery. */
export function withPartner({ problem }: Day, node: number): number[] {
  const { shipment } = problem.constraints.stops[node - 1];
  return shipment ? [shipment.pickup, shipment.delivery] : [node];
}

/** The route with this stop at each place from `from` on, as far as that trip goes. */
export function laterInTrip(route: number[], node: number, from: number): Routes {
  const end = route.indexOf(RELOAD, from);
  const places = (end < 0 ? route.length : end) - from + 1;
  return Array.from({ length: places }, (_, at) => route.toSpliced(from + at, 0, node));
}

/** Every way to add a stop or a shipment after the route's first `locked` entries. */
function waysToAdd(route: number[], nodes: number[], locked: number, reloads: boolean): Routes {
  const [first, second] = nodes;
  const places = Array.from({ length: route.length - locked + 1 }, (_, at) => locked + at);
  const within = places.flatMap((at) => {
    const added = route.toSpliced(at, 0, first);
    return second ? laterInTrip(added, second, at + 1) : [added];
  });
  const alone = places
    .filter((at) => reloads && (at === 0 || !route[at]))
    .map((at) => without(route.toSpliced(at, 0, RELOAD, ...nodes, RELOAD)));
  return [...within, ...alone];
}

export const betterFirst = ({ score: a }: Placing, { score: b }: Placing): number =>
  a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/** Of these routes for a vehicle, the cheapest that keeps the rules, or else the one that comes nearest. */
export function bestOf(day: Day, vehicle: number, before: number[], ways: Routes): Placing {
  const terms = termsOf(day, vehicle);
  const { problem, type } = terms;
  const paid = before.length > 0 ? verifyVehicleRoute(problem, type, before).cost : 0;
  const placings = ways.map((route): Placing => {
    const { cost, faults } = verifyVehicleRoute(problem, type, route);
    const lateness = faults.length > 0 ? leastLateness(terms, route) : 0;
    return { vehicle, route, score: [faults.length, lateness, cost - paid] };
  });
  return placings.sort(betterFirst)[0];
}

export function cheapestPlace(
  day: Day,
  { vehicle, route, locked }: { vehicle: number; route: number[]; locked: number },
  nodes: number[],
): Placing {
  const reloads = termsOf(day, vehicle).type.reload !== undefined;
  return bestOf(day, vehicle, route, waysToAdd(route, nodes, locked, reloads));
}
