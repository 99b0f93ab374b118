import { customersOf, typeOfRoute } from '../../problem/constraints.ts';
import { plural } from '../../problem/messages.ts';
import { beyondCost } from '../../problem/objective.ts';
import type { Routes } from '../../problem/problem.ts';
import { verify } from '../../problem/verify.ts';
import { verifyVehicleRoute } from '../../problem/verify-route.ts';
import { configure } from '../../solvers/configuration.ts';
import type { Outcome, Trial } from '../../solvers/run-trial.ts';
import { PLAN_DEFAULTS } from '../defaults.ts';
import { keepingDrivers } from '../keep-drivers.ts';
import { termsOf, withPartner } from './cheapest-place.ts';
import { vehiclesByStop } from './differences.ts';
import { Draft, without } from './draft.ts';
import type { PlanEdit } from './edit-fields.ts';
import { placeAnywhere } from './move.ts';
import { stopsOfOrder } from './names.ts';
import { type Remainder, remainderOf } from './remainder.ts';

/** Runs one trial. It is stored nowhere, as what comes of it is the dispatcher's and no solver's. */
export type Solve = (trial: Trial) => Promise<Outcome>;

const USUAL_SECONDS = 5;

/** The search takes like vehicles in any order. Each gets the route that is most like the one it has. */
function withOwnVehicles({ problem, start }: Remainder, found: Routes): Routes {
  const typeOf = (index: number): number => typeOfRoute(problem.constraints, index);
  const tours = start.map((_, index) => found[index] ?? []);
  const pairs = start.flatMap((had, vehicle) => {
    const own = new Set(customersOf(had));
    return tours.flatMap((tour, index) =>
      typeOf(index) === typeOf(vehicle)
        ? { vehicle, index, shared: tour.filter((node) => own.has(node)).length }
        : [],
    );
  });
  const [routes, given] = [new Map<number, number[]>(), new Set<number>()];
  for (const { vehicle, index } of pairs.sort((a, b) => b.shared - a.shared)) {
    if (routes.has(vehicle) || given.has(index)) continue;
    routes.set(vehicle, tours[index]);
    given.add(index);
  }
  return start.map((_, vehicle) => routes.get(vehicle) ?? []);
}

function keepsRules({ day, routes }: Draft, vehicle: number): boolean {
  const [{ problem, type }, route] = [termsOf(day, vehicle), routes[vehicle]];
  return route.length === 0 || verifyVehicleRoute(problem, type, route).faults.length === 0;
}

/**
 * The remainder only approximates a break or a release time that straddles a lock. So a route that
 * fails the day's own rules sheds its last orders, and those go wherever they fit.
 */
function repair(draft: Draft, vehicles: number[]): boolean {
  const { day } = draft;
  const shed: number[] = [];
  for (const vehicle of vehicles) {
    while (!keepsRules(draft, vehicle)) {
      const route = draft.routes[vehicle];
      const nodes = stopsOfOrder(day.manifest, draft.orderAt(route[route.length - 1]));
      const locked = draft.routes.flatMap((each, index) =>
        vehicles.includes(index) ? each.slice(0, draft.lockedEntries(index)) : each,
      );
      if (nodes.some((node) => locked.includes(node))) return false;
      draft.change(draft.routes.map((each) => without(each, nodes)));
      if (nodes.length === withPartner(day, nodes[0]).length) shed.push(nodes[0]);
    }
  }
  for (const node of shed) {
    const placing = placeAnywhere(draft, withPartner(day, node), vehicles);
    if (placing?.score[0] === 0) draft.change(draft.routes.with(placing.vehicle, placing.route));
  }
  return vehicles.every((vehicle) => keepsRules(draft, vehicle));
}

function outcomeOf(draft: Draft, before: Routes): string {
  const [had, has] = [vehiclesByStop(before), vehiclesByStop(draft.routes)];
  const count = (nodes: number[]): number => new Set(nodes.map((node) => draft.orderAt(node))).size;
  const placed = count([...has.keys()].filter((node) => !had.has(node)));
  const dropped = count([...had.keys()].filter((node) => !has.has(node)));
  const moved = count([...has].flatMap(([node, to]) => ((had.get(node) ?? to) === to ? [] : node)));
  const parts = [
    placed > 0 && `placed ${plural(placed, 'order')}`,
    dropped > 0 && `left out ${plural(dropped, 'order')}`,
    `moved ${plural(moved, 'order')} to another vehicle`,
  ];
  return `Optimised the rest, which ${parts.filter(Boolean).join(', and ')}.`;
}

export async function optimise(
  draft: Draft,
  { timeLimit, iterations, ...wishes }: Extract<PlanEdit, { type: 'optimise' }>,
  solve: Solve,
): Promise<string> {
  const remainder = remainderOf(draft);
  if (!remainder) return 'Nothing was left to optimise.';
  const { start, vehicles } = remainder;
  const { keepDrivers = draft.day.problem.constraints.moveWeight !== undefined } = wishes;
  const stop = { iterations, timeLimit: timeLimit ?? (iterations ? undefined : USUAL_SECONDS) };
  const { routes: found, feasible } = await solve({
    ...configure(PLAN_DEFAULTS.algorithm, {}, stop),
    problem: keepDrivers ? keepingDrivers(remainder.problem, start) : remainder.problem,
    seed: 1,
    start,
  });
  const stitched = remainder.stitch(keepDrivers ? found : withOwnVehicles(remainder, found));
  const before = draft.routes;
  const tried = new Draft(draft.day, draft.dispatch);
  tried.change(before.map((route, vehicle) => stitched[vehicles.indexOf(vehicle)] ?? route));
  const problem = keepingDrivers(draft.day.problem, keepDrivers ? before : []);
  const objective = (routes: Routes): number =>
    verify(problem, routes).cost + beyondCost(problem, routes);
  const better =
    feasible && repair(tried, vehicles) && objective(tried.routes) < objective(before) - 1e-6;
  if (better) draft.change(tried.routes);
  // What is still out has now been tried.
  draft.decide({ released: [] });
  return better ? outcomeOf(draft, before) : 'Optimised the rest, and found nothing better.';
}
