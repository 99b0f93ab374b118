import type { DistanceFunction } from '../../problem/distances.ts';
import type { Routes } from '../../problem/problem.ts';
import type { Neighbours } from '../construction/neighbours.ts';
import { orderByNearestNeighbour } from '../ga-nn/nearest-neighbour.ts';
import { defaultViolationWeight } from '../ga-nn/objective.ts';
import type { Population } from '../ga-nn/population.ts';
import type { Task } from '../solver.ts';
import { LocalSearch } from './local-search.ts';
import { RouteSet } from './route-set.ts';

/** Each repair round multiplies the price of excess by this. */
const REPAIR = 10;
const REPAIR_ROUNDS = 3;

/** Turns a chromosome into a local optimum, writes that back, and keeps the best one seen. */
export class Refinement {
  best: { routes: Routes; objective: number; feasible: boolean } | undefined;
  readonly #task: Task<unknown>;
  readonly #distance: DistanceFunction;
  readonly #set: RouteSet;
  readonly #localSearch: LocalSearch;
  readonly #stops: Int32Array;
  #weight: number;

  constructor(task: Task<unknown>, distance: DistanceFunction, neighbours: Neighbours) {
    const { problem } = task;
    this.#task = task;
    this.#distance = distance;
    this.#set = new RouteSet(problem, distance);
    this.#localSearch = new LocalSearch(this.#set, neighbours, problem.customers);
    this.#stops = new Int32Array(problem.customers);
    this.#weight = 4 * defaultViolationWeight(problem, distance);
  }

  /** The member's rows, each in nearest-neighbour order. */
  decode(population: Population, member: number): Routes {
    const { rows, rowWords, words } = population.shape;
    return Array.from({ length: rows }, (_, row) => {
      const count = population.readRow(member * words + row * rowWords, this.#stops);
      orderByNearestNeighbour(this.#stops, count, this.#distance);
      return [...this.#stops.subarray(0, count)];
    });
  }

  refine(rows: Routes, population: Population, member: number): void {
    const { random, search } = this.#task;
    const set = this.#set;
    set.load(rows, this.#weight);
    this.#note();
    this.#localSearch.descend(random, search);
    // The price settles where about half of the descents end within the limits.
    this.#weight = Math.min(1e30, Math.max(1e-30, this.#weight * (set.feasible ? 0.98 : 1.02)));
    for (let round = 0; round < REPAIR_ROUNDS && !set.feasible && !search.outOfTime; round++) {
      set.load(set.rows, set.weight * REPAIR);
      this.#localSearch.descend(random, search);
    }
    this.#note();
    // Columns go round the depot, so rows in the order of their middles match across members.
    const middle = (row: number[]): number => row[row.length >> 1] ?? Number.MAX_VALUE;
    population.assign(
      member,
      set.rows.sort((a, b) => middle(a) - middle(b)),
    );
    population.objectives[member] = set.value;
  }

  #note(): void {
    const { value: objective, feasible } = this.#set;
    const { best } = this;
    if (best && (best.feasible === feasible ? best.objective <= objective : best.feasible)) return;
    this.best = { routes: this.#set.rows, objective, feasible };
    if (feasible) this.#task.search.found(objective);
  }
}
