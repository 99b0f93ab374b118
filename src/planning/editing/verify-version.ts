import { InputError } from '../../problem/input-error.ts';
import { type Routes, tidy } from '../../problem/problem.ts';
import { leftOut, visitFaults } from '../../problem/verify.ts';
import { verifyVehicleRoute } from '../../problem/verify-route.ts';
import { type DrivenRoute, drivenRoutes, onceEach } from '../driven-route.ts';
import { bendTimes } from '../exceptions/bend-times.ts';
import { partlyDriven, routeExceptions } from '../exceptions/find-exceptions.ts';
import { total } from '../figures.ts';
import type { PlanException } from '../plan-fields.ts';
import { NO_WAY } from '../roads/roads.ts';
import type { Day } from './dispatch.ts';

export interface Verified {
  cost: number;
  exceptions: PlanException[];
}

/** No driver could follow these, whatever the dispatcher accepts. */
function refuseUndrivable(faults: { message: string }[]): void {
  if (faults.length > 0)
    throw new InputError(`${faults[0].message}, which cannot be kept even as an exception`);
}

function verifyRoute(day: Day, driven: DrivenRoute): Verified {
  const { problem } = day;
  const { route, type, table } = driven;
  const exceptions = routeExceptions(day, driven);
  const closed = table.visits.some(({ distance }) => distance >= NO_WAY / 2);
  refuseUndrivable(
    exceptions.filter(({ rule }) => rule === 'shipment' || (closed && rule === 'road')),
  );
  const { cost, faults } = verifyVehicleRoute(problem, type, route);
  if (faults.length > 0 !== exceptions.length > 0)
    throw new Error(
      `the verifier and the exceptions disagree: ${faults[0] ?? exceptions[0].message}`,
    );
  if (faults.length === 0) return { cost, exceptions };
  const bent = bendTimes({ problem, type }, route);
  return { cost: verifyVehicleRoute(bent.problem, bent.type, route).cost, exceptions };
}

const verifyOnce = onceEach(verifyRoute);

/** The verifier's cost of a version's routes. It must find a fault in just those that have an exception. */
export function verifyVersion(day: Day, routes: Routes): Verified {
  const { problem, manifest } = day;
  const solved = { manifest, problem, routes };
  if (routes.length !== manifest.vehicles.length)
    throw new InputError('there is not one route for each vehicle');
  refuseUndrivable(partlyDriven(solved));
  refuseUndrivable(visitFaults(problem, routes).map((message) => ({ message })));
  const verdicts = drivenRoutes(solved).map((driven) => verifyOnce(day, driven));
  const carriers = total(leftOut(problem, routes), ({ carrierCost = 0 }) => carrierCost);
  const carriedAnyway = total(manifest.unservable, ({ order }) => order.carrierCost ?? 0);
  return {
    cost: tidy(total(verdicts, ({ cost }) => cost) + carriers + carriedAnyway),
    exceptions: verdicts.flatMap(({ exceptions }) => exceptions),
  };
}

/** Those that are new, or worse than they were. */
export function addedExceptions(before: PlanException[], after: PlanException[]): PlanException[] {
  return after.filter(
    ({ vehicle, order, rule, unit, by, message }) =>
      !before.some(
        (old) =>
          old.vehicle === vehicle &&
          old.order === order &&
          old.rule === rule &&
          old.unit === unit &&
          (by === null ? old.message === message : by <= Number(old.by)),
      ),
  );
}
