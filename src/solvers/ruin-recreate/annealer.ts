import type { Routes } from '../../problem/problem.ts';
import type { Search } from '../stopping/search.ts';
import type { Engine } from './engine.ts';
import type { Pricing } from './pricing.ts';
import { type Schedule, temperatureAt } from './schedule.ts';
import * as tuning from './tuning.ts';

/** About how long the kernel runs between readings of the clock. */
const BATCH_SECONDS = 0.0025;

export const batchSize = ({ usualIterationsASecond }: Engine): number =>
  Math.ceil(BATCH_SECONDS * usualIterationsASecond);

export interface AnnealingSetup {
  engine: Engine;
  pricing: Pricing;
  /** The unit of temperature: the usual cost of driving from one customer to the next. */
  leg: number;
}

/** Simulated annealing in the kernel. Breaking a rule opens paths between full routes, so it has a price. */
export class Annealer {
  readonly #kernel: Engine;
  readonly #pricing: Pricing;
  readonly #leg: number;
  readonly #search: Search;

  constructor({ engine, pricing, leg }: AnnealingSetup, search: Search) {
    this.#kernel = engine;
    this.#pricing = pricing;
    this.#leg = leg;
    this.#search = search;
  }

  /** Anneals from `routes`, by moves around `seeds`. The kernel then holds the best that it met. */
  anneal(routes: Routes, seeds: number[], schedule: Schedule): void {
    const { stages } = schedule;
    this.#pricing.begin(schedule);
    this.#kernel.start(routes, seeds, schedule.part?.margins);
    this.#search.found(this.#kernel.bestCost);
    const { from = 0, to = 1 } = schedule.part ?? {};
    for (let stage = 0, progress = from; progress < to && !this.#search.over; stage++) {
      const before = progress;
      progress = schedule.progress?.() ?? stage / (stages - 1);
      const step = Math.min(tuning.LARGEST_PRICE_STEP, tuning.PRICE_RANGE * (progress - before));
      this.#iterate(schedule.stage, temperatureAt(schedule, progress, this.#leg));
      if (schedule.hopeless?.(progress)) return;
      this.#pricing.adapt(schedule, { progress, step });
    }
  }

  #iterate(iterations: number, temperature: number): void {
    const search = this.#search;
    const most = batchSize(this.#kernel);
    for (let left = iterations; left > 0 && !search.over; left -= most) {
      const batch = Math.min(left, most, search.iterationsLeft);
      this.#kernel.anneal(batch, temperature);
      search.iterations += batch;
      search.found(this.#kernel.bestCost);
      search.poll();
    }
  }
}
