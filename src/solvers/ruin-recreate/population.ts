import type { Routes } from '../../problem/problem.ts';
import { SHRINKING_POWER } from './tuning.ts';

/** A feasible solution, indexed for crossing and comparing. */
export class Individual {
  readonly cost: number;
  readonly routes: Routes;
  /** The index of each customer's route; -1 for one that is left out. */
  readonly routeOf: Int32Array;
  /** The customer after each one; 0 at a route's end. */
  readonly #next: Int32Array;

  constructor(routes: Routes, cost: number, customers: number) {
    this.cost = cost;
    this.routes = routes;
    this.routeOf = new Int32Array(customers + 1).fill(-1);
    this.#next = new Int32Array(customers + 1);
    routes.forEach((route, index) => {
      for (let at = 0; at < route.length; at++) {
        this.routeOf[route[at]] = index;
        if (at > 0) this.#next[route[at - 1]] = route[at];
      }
    });
  }

  /** Counts the legs between the route's customers that this solution lacks. */
  novelty(route: number[]): number {
    let count = 0;
    for (let at = 1; at < route.length; at++) {
      if (this.#next[route[at - 1]] !== route[at] && this.#next[route[at]] !== route[at - 1])
        count++;
    }
    return count;
  }

  /** Counts the legs between customers that the other lacks, up to `enough`. */
  distanceTo(other: Individual, enough = Infinity): number {
    const [mine, theirs] = [this.#next, other.#next];
    let count = 0;
    for (let from = 1; from < mine.length && count < enough; from++) {
      const to = mine[from];
      if (to !== 0 && theirs[from] !== to && theirs[to] !== from) count++;
    }
    return count;
  }
}

/**
 * The best solutions that lie at least `spacing` apart. Lowering the spacing as time runs out
 * makes them converge at the end and no sooner (after Segura et al. 2016).
 */
export class Population {
  /** Cheapest first. */
  individuals: Individual[] = [];
  size = Infinity;
  spacing = 1;

  /** A newcomer must cost less than this. */
  get threshold(): number {
    return this.individuals[this.size - 1]?.cost ?? Infinity;
  }

  get meanDistance(): number {
    const [first, ...others] = this.individuals;
    return (
      others.reduce((sum, other, at) => sum + other.distanceTo(others[at - 1] ?? first), 0) /
        others.length || 0
    );
  }

  /** Sets the size and the spacing, from their first values and the share of the breeding that is left. */
  narrow(size: number, spacing: number, left: number): void {
    this.size = Math.max(2, Math.ceil(size * left ** SHRINKING_POWER));
    this.spacing = Math.max(1, spacing * left);
  }

  /** Admits it unless a near individual is as good; near individuals that are worse make way. */
  offer(newcomer: Individual): void {
    const near = (individual: Individual): boolean =>
      newcomer.distanceTo(individual, this.spacing) < this.spacing;
    const better = this.individuals.filter(({ cost }) => cost <= newcomer.cost);
    if (better.some(near)) return;
    const worse = this.individuals.slice(better.length).filter((individual) => !near(individual));
    this.individuals = [...better, newcomer, ...worse].slice(0, this.size);
  }
}
