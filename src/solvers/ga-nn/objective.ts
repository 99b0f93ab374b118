import type { DistanceFunction } from '../../problem/distances.ts';
import { type Problem, type Routes, withTolerance } from '../../problem/problem.ts';
import type { Solution } from '../solver.ts';
import type { Search } from '../stopping/search.ts';
import { orderByNearestNeighbour } from './nearest-neighbour.ts';
import { Population, type Shape } from './population.ts';
import { RowCache } from './row-cache.ts';

/** Distances looked up between readings of the clock: a few milliseconds' worth. */
const WORK_PER_POLL = 300_000;

export interface Weights {
  wv: number;
  wr: number;
}

/** Dropping a customer saves at most a round trip, so this weight makes no violation pay. */
export function defaultViolationWeight(problem: Problem, distance: DistanceFunction): number {
  let longestTrip = 0;
  for (let customer = 1; customer <= problem.customers; customer++) {
    longestTrip = Math.max(longestTrip, distance(0, customer) + distance(customer, 0));
  }
  return longestTrip || 1;
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * OF = route cost + Wv × vehicles used + Wr × violated restrictions. Every chromosome passes
 * through here, so this also keeps the best one seen: a feasible one if there ever was any.
 */
export class Objective {
  /** The lowest OF seen, feasible or not. */
  lowest = Infinity;
  readonly #problem: Problem;
  readonly #distance: DistanceFunction;
  readonly #weights: Weights;
  readonly #search: Search;
  readonly #cache: RowCache;
  readonly #stops: Int32Array;
  readonly #best: Population;
  #bestViolations = Infinity;
  #work = 0;

  constructor(
    { problem, distance, search }: { problem: Problem; distance: DistanceFunction; search: Search },
    shape: Shape,
    weights: Weights,
    chromosomes = Infinity,
  ) {
    this.#problem = problem;
    this.#distance = distance;
    this.#weights = weights;
    this.#search = search;
    this.#cache = new RowCache(shape, chromosomes);
    this.#stops = new Int32Array(problem.customers);
    this.#best = new Population(1, shape);
    this.#best.objectives[0] = Infinity;
    search.incumbent = () => (this.#bestViolations === 0 ? this.best().routes : null);
  }

  evaluate(population: Population, member: number): void {
    const { genes } = population;
    const { words, rowWords, columns } = population.shape;
    const cache = this.#cache;
    const start = member * words;
    const end = start + words;
    let cost = 0;
    let counts = 0;
    for (let at = start; at < end; at += rowWords) {
      let slot = cache.find(genes, at);
      if (slot < 0) {
        slot = ~slot;
        this.#priceRow(population, at, slot);
      }
      cost += cache.costs[slot];
      counts += cache.counts[slot];
    }
    let served = 0;
    for (let word = 0; word < rowWords; word++) {
      let union = 0;
      for (let at = start + word; at < end; at += rowWords) union |= genes[at];
      served += countBits(union);
    }
    // The rows' own violations, the repeats (visits - served) and the missing (columns - served).
    const violations = counts + columns - 2 * served;
    const objective = cost + this.#weights.wr * violations;
    population.objectives[member] = objective;
    if (objective < this.lowest || (violations === 0 && this.#beatsBest(objective))) {
      this.#record(population, member, violations);
    }
    this.#work += words;
    if (this.#work > WORK_PER_POLL) {
      this.#work = 0;
      this.#search.poll();
    }
  }

  best(): Solution {
    const { rows, rowWords } = this.#best.shape;
    const routes: Routes = [];
    for (let row = 0; row < rows; row++) {
      const count = this.#best.readRow(row * rowWords, this.#stops);
      orderByNearestNeighbour(this.#stops, count, this.#distance);
      if (count > 0) routes.push([...this.#stops.subarray(0, count)]);
    }
    const { wv, wr } = this.#weights;
    return { routes, penalty: wv * routes.length + wr * this.#bestViolations };
  }

  #beatsBest(objective: number): boolean {
    return this.#bestViolations > 0 || objective < this.#best.objectives[0];
  }

  #record(population: Population, member: number, violations: number): void {
    const objective = population.objectives[member];
    this.lowest = Math.min(this.lowest, objective);
    if (violations > 0 && this.#bestViolations === 0) return;
    this.#best.copy(0, population, member);
    this.#bestViolations = violations;
    if (violations === 0) this.#search.found(objective);
  }

  /** Each customer past a limit counts: one violation a route would reward a single huge route. */
  #priceRow(population: Population, at: number, slot: number): void {
    const { demands, serviceTimes, capacity, maxRouteLength } = this.#problem;
    const distance = this.#distance;
    const stops = this.#stops;
    const count = population.readRow(at, stops);
    orderByNearestNeighbour(stops, count, distance);
    let length = 0;
    let service = 0;
    let load = 0;
    let violations = 0;
    let previous = 0;
    let tooLong = 0;
    for (let position = 0; position < count; position++) {
      const customer = stops[position];
      length += distance(previous, customer);
      service += serviceTimes[customer];
      load += demands[customer];
      if (load > withTolerance(capacity)) violations++;
      if (length + service + distance(customer, 0) > withTolerance(maxRouteLength)) tooLong++;
      previous = customer;
    }
    length += distance(previous, 0);
    if (length + service > withTolerance(maxRouteLength)) violations += tooLong;
    this.#cache.costs[slot] = count > 0 ? length + this.#weights.wv : 0;
    this.#cache.counts[slot] = violations + count;
    this.#work += (count * count) >>> 1;
  }
}
