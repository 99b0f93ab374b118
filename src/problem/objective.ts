// What a solution is judged by beside its cost.
import { type Constraints, customersOf, fleetSize, typeOfRoute } from './constraints.ts';
import type { ConstrainedProblem } from './itinerary.ts';
import type { Problem, Routes } from './problem.ts';
import { timetable } from './timetable.ts';
import { entryTest, leftOut } from './verify.ts';

/**
 * Balance is the mean of the vehicles' work to this power, and then its root. That is nearly the
 * largest work, and any more work raises it: so evening out never pays for a wait or a detour.
 */
export const BALANCE_POWER = 8;

/** A kept stop that no vehicle serves, even if a carrier does, weighs as much as this many moves. */
export const MOVES_A_DROP = 10;

/** How many of the stops on a route of this type should have stayed with another vehicle. */
export function movedInto({ stops }: Constraints, type: number, route: number[]): number {
  return route.filter((node) => (stops[node - 1]?.keptBy ?? type) !== type).length;
}

function upheaval(problem: ConstrainedProblem, routes: Routes): number {
  const { constraints } = problem;
  if (!constraints.moveWeight) return 0;
  const moved = routes.reduce(
    (sum, route, index) => sum + movedInto(constraints, typeOfRoute(constraints, index), route),
    0,
  );
  const dropped = leftOut(problem, routes).filter(({ keptBy }) => keptBy !== undefined).length;
  return constraints.moveWeight * (moved + MOVES_A_DROP * dropped);
}

function imbalance(problem: ConstrainedProblem, routes: Routes): number {
  const { constraints } = problem;
  const { balance, vehicleTypes } = constraints;
  if (!balance) return 0;
  const isEntry = entryTest(problem);
  const works = routes.map((given, index) => {
    const [route, vehicle] = [given.filter(isEntry), vehicleTypes[typeOfRoute(constraints, index)]];
    if (balance.by === 'stops' || route.length === 0 || !vehicle) return customersOf(route).length;
    const { departs, ends } = timetable(problem, vehicle, route);
    return ends - departs;
  });
  const fleet = fleetSize(constraints);
  const mean = works.reduce((sum, work) => sum + work ** BALANCE_POWER, 0) / fleet;
  return balance.rate * fleet * mean ** (1 / BALANCE_POWER);
}

/** The prizes of the customers left out, the weights of vehicles and of moved stops, and the price of uneven work. */
export function beyondCost(problem: Problem, routes: Routes): number {
  const { constraints } = problem;
  if (!constraints) return 0;
  const prizes = leftOut(problem, routes).reduce((sum, { prize }) => sum + (prize ?? 0), 0);
  const vehicles = routes.filter((route) => route.length > 0).length;
  const weights = (constraints.vehicleWeight ?? 0) * vehicles;
  const constrained = { ...problem, constraints };
  return prizes + weights + upheaval(constrained, routes) + imbalance(constrained, routes);
}
