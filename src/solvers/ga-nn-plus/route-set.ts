import type { DistanceFunction } from '../../problem/distances.ts';
import { type Problem, type Routes, withTolerance } from '../../problem/problem.ts';

/** A route with running totals, so that any stretch of it is priced in constant time. */
export class Route {
  /** The depot, the customers, and the depot again. */
  nodes: number[] = [0, 0];
  /** Up to and including each position. */
  readonly forward: number[] = [];
  readonly backward: number[] = [];
  readonly load: number[] = [];
  readonly service: number[] = [];
  /** Its length and penalties. */
  value = 0;
  broken = false;
  changedAt = 0;

  get end(): number {
    return this.nodes.length - 1;
  }
}

/** A route-to-be, made of stretches of existing ones. */
class Draft {
  readonly #problem: Problem;
  readonly #distance: DistanceFunction;
  readonly #capacity: number;
  readonly #longest: number;
  readonly #routes: Route[] = [];
  readonly #bounds = new Int32Array(12);
  #stretches = 0;
  #last = 0;
  #length = 0;
  #load = 0;
  #service = 0;

  constructor(problem: Problem, distance: DistanceFunction) {
    this.#problem = problem;
    this.#distance = distance;
    this.#capacity = withTolerance(problem.capacity);
    this.#longest = withTolerance(problem.maxRouteLength);
  }

  /** Begins with the route up to `position`. */
  head(route: Route, position: number): this {
    this.#stretches = this.#last = this.#length = this.#load = this.#service = 0;
    return this.add(route, 1, position);
  }

  /** Adds the positions from `first` to `last`, backwards if `turned`; nothing if last < first. */
  add(route: Route, first: number, last: number, turned = false): this {
    if (last < first) return this;
    const [from, to] = turned ? [last, first] : [first, last];
    const legs = turned ? route.backward : route.forward;
    this.#length += this.#distance(this.#last, route.nodes[from]) + legs[last] - legs[first];
    this.#load += route.load[last] - route.load[first - 1];
    this.#service += route.service[last] - route.service[first - 1];
    this.#last = route.nodes[to];
    this.#routes[this.#stretches] = route;
    this.#bounds[2 * this.#stretches] = from;
    this.#bounds[2 * this.#stretches++ + 1] = to;
    return this;
  }

  /** Ends with the route from `position` on. */
  tail(route: Route, position: number): this {
    return this.add(route, position, route.end - 1);
  }

  get length(): number {
    return this.#last === 0 ? 0 : this.#length + this.#distance(this.#last, 0);
  }

  /** How far it is over its limits, as a share of each. */
  get excess(): number {
    const overload = Math.max(0, this.#load - this.#capacity) / this.#problem.capacity;
    if (this.#longest === Infinity) return overload;
    return overload + Math.max(0, this.length + this.#service - this.#longest) / this.#longest;
  }

  customers(): number[] {
    const customers: number[] = [];
    for (let stretch = 0; stretch < this.#stretches; stretch++) {
      const [from, to] = [this.#bounds[2 * stretch], this.#bounds[2 * stretch + 1]];
      const step = from <= to ? 1 : -1;
      for (let at = from; at !== to + step; at += step)
        customers.push(this.#routes[stretch].nodes[at]);
    }
    return customers;
  }
}

/** The rows of a chromosome as ordered routes, changed only by drafts that lower their value. */
export class RouteSet {
  routes: Route[] = [];
  readonly routeOf: Route[] = [];
  readonly positionOf: Int32Array;
  /** What a whole limit's worth of excess costs. */
  weight = 0;
  /** Counts the changes. */
  changes = 0;
  readonly first: Draft;
  readonly second: Draft;
  readonly #problem: Problem;
  readonly #distance: DistanceFunction;

  constructor(problem: Problem, distance: DistanceFunction) {
    this.#problem = problem;
    this.#distance = distance;
    this.positionOf = new Int32Array(problem.customers + 1);
    this.first = new Draft(problem, distance);
    this.second = new Draft(problem, distance);
  }

  load(rows: Routes, weight: number): void {
    this.weight = weight;
    this.routes = rows.map((row, index) => this.#fill(this.routes[index] ?? new Route(), row));
  }

  get rows(): Routes {
    return this.routes.map(({ nodes }) => nodes.slice(1, -1));
  }

  get value(): number {
    return this.routes.reduce((sum, { value }) => sum + value, 0);
  }

  get feasible(): boolean {
    return this.routes.every(({ broken }) => !broken);
  }

  /** Replaces `a` with the first draft, and `b` if given with the second, if that is better. */
  improve(a: Route, b?: Route): boolean {
    const before = a.value + (b?.value ?? 0);
    const after = this.#valueOf(this.first) + (b ? this.#valueOf(this.second) : 0);
    if (after >= before * (1 - 1e-10)) return false;
    const customers = this.first.customers();
    if (b) this.#fill(b, this.second.customers());
    this.#fill(a, customers);
    return true;
  }

  #valueOf(draft: Draft): number {
    return draft.length + this.weight * draft.excess;
  }

  #fill(route: Route, customers: number[]): Route {
    const { demands, serviceTimes } = this.#problem;
    const { forward, backward, load, service } = route;
    const nodes = [0, ...customers, 0];
    forward[0] = backward[0] = load[0] = service[0] = 0;
    for (let at = 1; at < nodes.length; at++) {
      const [before, node] = [nodes[at - 1], nodes[at]];
      forward[at] = forward[at - 1] + this.#distance(before, node);
      backward[at] = backward[at - 1] + this.#distance(node, before);
      load[at] = load[at - 1] + demands[node];
      service[at] = service[at - 1] + serviceTimes[node];
      this.routeOf[node] = route;
      this.positionOf[node] = at;
    }
    route.nodes = nodes;
    const whole = this.first.head(route, route.end - 1);
    route.value = this.#valueOf(whole);
    route.broken = whole.excess > 0;
    route.changedAt = ++this.changes;
    return route;
  }
}
