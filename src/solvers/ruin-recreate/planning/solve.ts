import { inVehicleOrder, type TypedRoute, typedRoutesOf } from '../../../problem/constraints.ts';
import type { ConstrainedProblem } from '../../../problem/itinerary.ts';
import { inOneMeasure } from '../../../problem/one-measure.ts';
import { Renumbering } from '../../../problem/renumbering.ts';
import { tripsOf } from '../../../problem/trips.ts';
import { findNeighbours, spatialOrder } from '../../construction/neighbours.ts';
import { carriedRoutes, handoverOutward, phaseInward } from '../../phase.ts';
import type { Solution, Task } from '../../solver.ts';
import { Budget } from '../budget.ts';
import { improvementFor } from '../improvement-for.ts';
import type { RuinRecreateParameters } from '../parameters.ts';
import { routeOf, type Tour, tourOf } from '../tour.ts';
import { isLargeDay, isTight, isTimed } from './features.ts';
import { saveVehicles } from './fewest-vehicles.ts';
import { bestFirst, firstSolutions, screen } from './first-solutions.ts';
import { Keeping } from './keeping.ts';
import { PlanningKernel } from './kernel.ts';
import { PlanningPricing } from './pricing.ts';
import { proximity } from './proximity.ts';
import { scaleOf } from './scale.ts';
import { withShorterDays } from './shorter-days.ts';
import { tunedFor } from './tuned-parameters.ts';
import {
  LARGE_DAY_NEIGHBOURS,
  NEIGHBOURS,
  NEIGHBOURS_IN_TIME,
  POPULATION_FACTOR,
  POPULATION_FROM_SWEEPS,
  REGION_NEIGHBOURS,
  TIGHT_POPULATION_FACTOR,
} from './tuning.ts';

function hasVehiclesFor({ constraints }: ConstrainedProblem, routes: TypedRoute[]): boolean {
  const spare = constraints.vehicleTypes.map(({ count }) => count);
  return routes.every(({ length, type = 0 }) => length === 0 || --spare[type] >= 0);
}

/** Without the shipments that it does not collect and then deliver within a trip. */
function untangled({ constraints }: ConstrainedProblem, route: TypedRoute): Tour {
  const tangled = tripsOf(route).flatMap((trip) =>
    trip.filter((customer) => {
      const { shipment } = constraints.stops[customer - 1];
      if (!shipment) return false;
      const pickup = trip.indexOf(shipment.pickup);
      return pickup < 0 || trip.indexOf(shipment.delivery) < pickup;
    }),
  );
  return tourOf(
    Object.assign(
      route.filter((node) => !tangled.includes(node)),
      { type: route.type },
    ),
  );
}

/** The same search on the planning kernel, from greedy first solutions. */
export function solveWithRules(
  original: Task<RuinRecreateParameters>,
  given: ConstrainedProblem,
): Solution {
  const { search } = original;
  const measured = inOneMeasure(given);
  if (!measured)
    throw new Error('its vehicles weigh distance against driving time in different ways');
  const numbering = new Renumbering(measured, spatialOrder(measured));
  const problem = numbering.problem as ConstrainedProblem;
  const { constraints } = problem;
  const outward = (routes: TypedRoute[]): number[][] =>
    numbering.outward(inVehicleOrder(constraints, routes.map(routeOf)));
  const inward = (routes: number[][]): Tour[] =>
    typedRoutesOf(constraints, numbering.inward(routes))
      .filter(({ type }) => type !== -1)
      .map((route) => untangled(problem, route));
  const start = original.start && inward(original.start);
  const phase = phaseInward(original.phase, inward);
  const task = { ...original, problem, start, phase, parameters: tunedFor(problem, original) };
  const timedCount = isLargeDay(problem, phase) ? LARGE_DAY_NEIGHBOURS : NEIGHBOURS_IN_TIME;
  const count = Math.min(
    isTimed(problem) ? timedCount : NEIGHBOURS,
    phase?.annealing ? REGION_NEIGHBOURS : Infinity,
  );
  // Even when the time is up there must be a plan, and without neighbours it is quick.
  const neighbours = findNeighbours(problem, count, search, proximity(problem)) ?? {
    count: 0,
    nodes: new Int32Array(),
  };
  const engine = new PlanningKernel(task, neighbours);
  const carried = carriedRoutes(phase, start);
  const firsts = carried
    ? [{ routes: carried, cost: Infinity, feasible: false }]
    : firstSolutions(engine, task);
  const [greedy] = firsts;
  if (greedy.feasible) search.found(greedy.cost);
  if (!search.mayGoOn()) return { routes: outward(greedy.routes), penalty: 0 };

  const scale = { ...scaleOf(problem, greedy.routes), ...phase?.annealing?.scale };
  const tight = phase?.annealing?.tight ?? isTight(problem, greedy.routes);
  const setup = {
    engine,
    pricing: new PlanningPricing(engine, task, scale, tight),
    leg: scale.leg,
  };
  engine.expectRoutesOf(problem.customers / Math.max(1, greedy.routes.length));
  const budget = new Budget(task, engine, {
    fewestSweeps: POPULATION_FROM_SWEEPS,
    factor: tight ? TIGHT_POPULATION_FACTOR : POPULATION_FACTOR,
  });
  const finished = (routes: Tour[]): number[][] =>
    outward(phase && phase.to < 1 ? routes : withShorterDays(problem, routes.map(routeOf)));
  if (constraints.moveWeight) {
    const keeping = new Keeping(task, { ...setup, budget }, greedy);
    search.incumbent = () => {
      const routes = keeping.best();
      return routes && outward(routes);
    };
    return { routes: finished(keeping.run()), penalty: 0 };
  }
  let turn = 0;
  const improvement = improvementFor(task, {
    ...setup,
    budget,
    neighbours,
    first: () => firsts[turn++ % firsts.length].routes,
    hasVehiclesFor: (routes) => hasVehiclesFor(problem, routes),
  });
  // The annealing passes through broken rules, so it may have nothing feasible that is as good.
  const best = (): TypedRoute[] | null => {
    const { feasible, cost, routes } = firsts.toSorted(bestFirst)[0];
    return feasible && cost <= improvement.bestCost ? routes : improvement.best();
  };
  search.incumbent = () => {
    const routes = best();
    return routes && outward(routes);
  };
  if (!start && constraints.vehicleWeight && greedy.feasible) {
    firsts.length = 1;
    saveVehicles(greedy, engine, task, budget);
  } else if (!start && !carried) screen(firsts, setup, task, budget);
  const { routes, pool = [], handover } = improvement.run();
  return {
    routes: finished(best() ?? routes),
    penalty: 0,
    pool: numbering.outward(pool.map(routeOf)),
    handover: handover && handoverOutward(handover, outward),
  };
}
