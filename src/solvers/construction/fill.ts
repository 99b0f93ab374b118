import { distanceFunction } from '../../problem/distances.ts';
import { type Problem, type Routes, withTolerance } from '../../problem/problem.ts';

/** Fills one vehicle after another with the customers as they come: the answer when time is up. */
export function fillInOrder(problem: Problem, order: number[]): Routes {
  const distance = distanceFunction(problem.distances);
  const routes: Routes = [];
  let [load, length, at] = [Infinity, 0, 0];
  for (const customer of order) {
    const onward = distance(at, customer) + problem.serviceTimes[customer];
    const fits =
      load + problem.demands[customer] <= withTolerance(problem.capacity) &&
      length + onward + distance(customer, 0) <= withTolerance(problem.maxRouteLength);
    if (!fits) {
      routes.push([]);
      [load, length, at] = [0, 0, 0];
    }
    routes[routes.length - 1].push(customer);
    load += problem.demands[customer];
    length += distance(at, customer) + problem.serviceTimes[customer];
    at = customer;
  }
  return routes;
}
