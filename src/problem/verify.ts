import { distanceFunction } from './distances.ts';
import { type Problem, type Routes, tidy } from './problem.ts';

export interface Verdict {
  cost: number;
  feasible: boolean;
  vehicles: number;
  violations: string[];
}

const exceeds = (value: number, limit: number): boolean => value > limit * (1 + 1e-11);

/** Costs and checks a solution from the problem alone. No solver shares this logic. */
export function verify(problem: Problem, routes: Routes): Verdict {
  const distance = distanceFunction(problem.distances);
  const visits = new Int32Array(problem.customers + 1);
  const violations: string[] = [];
  let cost = 0;

  routes.forEach((route, index) => {
    const name = `route ${index + 1}`;
    let length = 0;
    let load = 0;
    let service = 0;
    let at = 0;
    for (const customer of route) {
      if (!Number.isInteger(customer) || customer < 1 || customer > problem.customers) {
        violations.push(`${name} visits ${customer}; the customers are 1 to ${problem.customers}`);
        continue;
      }
      visits[customer]++;
      length += distance(at, customer);
      load += problem.demands[customer];
      service += problem.serviceTimes[customer];
      at = customer;
    }
    length += distance(at, 0);
    cost += length;
    if (exceeds(load, problem.capacity)) {
      violations.push(`${name} carries ${tidy(load)}, over the capacity of ${problem.capacity}`);
    }
    if (problem.maxRouteLength !== null && exceeds(length + service, problem.maxRouteLength)) {
      violations.push(
        `${name} is ${tidy(length + service)} long with service, over the limit of ${problem.maxRouteLength}`,
      );
    }
  });

  for (let customer = 1; customer <= problem.customers; customer++) {
    const count = visits[customer];
    if (count === 0) violations.push(`customer ${customer} is not visited`);
    if (count > 1) {
      violations.push(
        `customer ${customer} is visited ${count === 2 ? 'twice' : `${count} times`}`,
      );
    }
  }
  const vehicles = routes.filter((route) => route.length > 0).length;
  if (problem.vehicles !== null && vehicles > problem.vehicles) {
    violations.push(`${vehicles} routes are used, over the limit of ${problem.vehicles} vehicles`);
  }
  return { cost: tidy(cost), feasible: violations.length === 0, vehicles, violations };
}
