import { typeOfRoute } from './constraints.ts';
import { type Problem, type Routes, tidy } from './problem.ts';
import { type RouteVerdict, verifyPlainRoute, verifyVehicleRoute } from './verify-route.ts';

export interface Verdict {
  cost: number;
  feasible: boolean;
  vehicles: number;
  violations: string[];
}

function verifyRoute(problem: Problem, route: number[], index: number): RouteVerdict {
  const { constraints } = problem;
  if (route.length === 0) return { cost: 0, faults: [] };
  if (!constraints) return verifyPlainRoute(problem, route);
  const vehicle = constraints.vehicleTypes[typeOfRoute(constraints, index)];
  if (!vehicle) return { cost: 0, faults: ['has no vehicle; route k belongs to vehicle k'] };
  return verifyVehicleRoute({ ...problem, constraints }, vehicle, route);
}

/** What is wrong with who is visited, whatever the limits. */
export function visitFaults({ customers, constraints }: Problem, routes: Routes): string[] {
  const visits = new Int32Array(customers + 1);
  const faults: string[] = [];
  routes.forEach((route, index) => {
    for (const customer of route) {
      if (isCustomer(customer, customers)) visits[customer]++;
      else
        faults.push(`route ${index + 1} visits ${customer}; the customers are 1 to ${customers}`);
    }
  });
  for (let customer = 1; customer <= customers; customer++) {
    const count = visits[customer];
    const optional = (constraints?.stops[customer - 1].prize ?? null) !== null;
    if (count === 0 && !optional) faults.push(`customer ${customer} is not visited`);
    if (count > 1)
      faults.push(`customer ${customer} is visited ${count === 2 ? 'twice' : `${count} times`}`);
  }
  return faults;
}

function isCustomer(node: number, customers: number): boolean {
  return Number.isInteger(node) && node >= 1 && node <= customers;
}

/** Costs and checks a solution from the problem alone. No solver's search shares this logic. */
export function verify(problem: Problem, routes: Routes): Verdict {
  const violations: string[] = [];
  let cost = 0;
  routes.forEach((route, index) => {
    const known = route.filter((node) => isCustomer(node, problem.customers));
    const verdict = verifyRoute(problem, known, index);
    cost += verdict.cost;
    for (const fault of verdict.faults) violations.push(`route ${index + 1} ${fault}`);
  });
  for (const fault of visitFaults(problem, routes)) violations.push(fault);
  const vehicles = routes.filter((route) => route.length > 0).length;
  if (problem.vehicles !== null && vehicles > problem.vehicles) {
    violations.push(`${vehicles} routes are used, over the limit of ${problem.vehicles} vehicles`);
  }
  return { cost: tidy(cost), feasible: violations.length === 0, vehicles, violations };
}

/** What the optional customers that are left out add to the objective. */
export function forgonePrizes({ constraints }: Problem, routes: Routes): number {
  const served = new Set(constraints ? routes.flat() : []);
  const stops = constraints?.stops ?? [];
  return stops.reduce(
    (sum, { prize }, index) => sum + (served.has(index + 1) ? 0 : (prize ?? 0)),
    0,
  );
}
