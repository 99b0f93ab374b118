import fc from 'fast-check';
import { distanceFunction } from '../../src/problem/distances.ts';
import { Random } from '../../src/solvers/random.ts';

export function randomProblem(seed, customers, features = {}) {
  const { asymmetric, fractional, lengthLimit, fleetLimit } = features;
  const random = new Random(seed);
  const nodes = customers + 1;
  const draw = (bound) => (fractional ? random.fraction() * bound : random.below(bound));
  const perCustomer = (value) => new Float64Array(nodes).map((_, node) => (node ? value() : 0));
  const distances = asymmetric
    ? {
        kind: 'matrix',
        values: new Float64Array(nodes ** 2).map((_, at) => (at % (nodes + 1) ? 1 + draw(100) : 0)),
      }
    : {
        kind: 'points',
        points: new Float64Array(3 * nodes).map((_, at) => (at % 3 < 2 ? draw(100) : 0)),
        metric: 'euclidean',
        rounding: fractional ? 'exact' : 'nint',
      };
  const demands = perCustomer(() => 1 + draw(10));
  const serviceTimes = perCustomer(() => (lengthLimit ? draw(15) : 0));
  const capacity = 11 + draw(25);
  const distance = distanceFunction(distances);
  const trips = serviceTimes.map((time, node) => distance(0, node) + time + distance(node, 0));
  return {
    customers,
    demands,
    capacity,
    serviceTimes,
    distances,
    display: null,
    vehicles: fleetLimit ? Math.ceil(demands.reduce((a, b) => a + b) / capacity) : null,
    maxRouteLength: lengthLimit ? Math.max(...trips) + draw(60) : null,
  };
}

export const problems = (most) =>
  fc
    .tuple(
      fc.integer(),
      fc.integer({ min: 1, max: most }),
      fc.record({
        asymmetric: fc.boolean(),
        fractional: fc.boolean(),
        lengthLimit: fc.boolean(),
        fleetLimit: fc.boolean(),
      }),
    )
    .map((args) => randomProblem(...args));

/** The optimum by trying every order and every way to cut it; Infinity if nothing is feasible. */
export function bruteForce(problem) {
  const { customers, demands, capacity, serviceTimes, vehicles, maxRouteLength } = problem;
  const distance = distanceFunction(problem.distances);
  let best = Infinity;
  function extend(left, at, load, length, cost, routes) {
    if (cost >= best) return;
    if (at !== 0 && length + distance(at, 0) <= (maxRouteLength ?? Infinity) + 1e-9) {
      if (left.length === 0) best = Math.min(best, cost + distance(at, 0));
      else if (routes < (vehicles ?? Infinity))
        extend(left, 0, 0, 0, cost + distance(at, 0), routes + 1);
    }
    for (const next of left.filter((customer) => load + demands[customer] <= capacity + 1e-9)) {
      const leg = distance(at, next);
      const rest = left.filter((customer) => customer !== next);
      extend(
        rest,
        next,
        load + demands[next],
        length + leg + serviceTimes[next],
        cost + leg,
        routes,
      );
    }
  }
  extend(
    Array.from({ length: customers }, (_, index) => index + 1),
    0,
    0,
    0,
    0,
    1,
  );
  return best;
}
