import type { Routes } from '../../problem/problem.ts';
import { distinctRoutes } from '../combining/route-pool.ts';
import { region } from '../construction/neighbours.ts';
import type { Breeding } from '../phase.ts';
import type { Solution, Task } from '../solver.ts';
import { Annealer } from './annealer.ts';
import type { Budget } from './budget.ts';
import type { Engine } from './engine.ts';
import type { RuinRecreateParameters } from './parameters.ts';
import { Individual, Population } from './population.ts';
import { exchangeRoutes } from './route-exchange.ts';
import type { Schedule } from './schedule.ts';
import type { CostedImprovement, SearchSetup } from './search-setup.ts';
import * as tuning from './tuning.ts';

/** Anneals a population and then crosses its individuals; or, on a small budget, anneals just once. */
export class Evolution implements CostedImprovement {
  readonly #task: Task<RuinRecreateParameters>;
  readonly #setup: SearchSetup;
  readonly #budget: Budget;
  readonly #kernel: Engine;
  readonly #annealer: Annealer;
  readonly #everyone: number[];
  readonly #population = new Population();
  /** Individuals from before the population converged, whose routes other trials may complete. */
  #archive: Individual[] = [];

  constructor(task: Task<RuinRecreateParameters>, setup: SearchSetup) {
    this.#task = task;
    this.#setup = setup;
    this.#budget = setup.budget;
    this.#kernel = setup.engine;
    this.#annealer = new Annealer(setup, task.search);
    this.#everyone = Array.from({ length: task.problem.customers }, (_, index) => index + 1);
  }

  get bestCost(): number {
    return Math.min(this.#population.individuals[0]?.cost ?? Infinity, this.#kernel.bestCost);
  }

  best(): Routes | null {
    const [leader] = this.#population.individuals;
    return leader && leader.cost <= this.#kernel.bestCost ? leader.routes : this.#kernel.best();
  }

  run(): Solution {
    const { phase } = this.#task;
    if (phase?.breeding) return this.#takeTurn(phase.breeding, phase.to);
    this.#initialise();
    this.#breed(
      this.#budget.progress,
      this.#population.individuals.length,
      tuning.SPACING * this.#population.meanDistance,
    );
    const solutions = [...this.#population.individuals, ...this.#archive].map(
      ({ routes }) => routes,
    );
    const routes = this.best() ?? this.#kernel.current();
    return { routes, penalty: 0, pool: distinctRoutes(solutions) };
  }

  /** One trial's turn at a population that a team shares. */
  #takeTurn({ members, founders, size, spacing }: Breeding, until: number): Solution {
    const { problem, start } = this.#task;
    const given = members.map(
      ({ routes, cost }) => new Individual(routes, cost, problem.customers),
    );
    this.#population.individuals = given;
    if (given.length > 0) this.#breed(tuning.INITIAL_SHARE, size, spacing);
    else this.#found(founders, until, start);
    const newcomers = this.#population.individuals.filter((one) => !given.includes(one));
    return { routes: this.best() ?? this.#kernel.current(), penalty: 0, handover: { newcomers } };
  }

  /** Anneals just so many individuals by the time that the search has come to `until`. */
  #found(count: number, until: number, start: Routes | undefined): void {
    const budget = this.#budget;
    for (let left = count; left > 0 && !this.#task.search.over; left--) {
      const warm = left === count ? start : undefined;
      const began = budget.progress;
      this.#improve(warm ?? this.#setup.first(), this.#everyone, {
        ...budget.initialAnnealing(warm !== undefined),
        progress: () => Math.min(1, (left * (budget.progress - began)) / (until - began)),
      });
    }
  }

  #initialise(): void {
    const { search, start } = this.#task;
    const [budget, everyone] = [this.#budget, this.#everyone];
    this.#improve(
      start ?? this.#setup.first(),
      everyone,
      budget.initialAnnealing(start !== undefined),
    );
    while (
      !search.over &&
      (budget.progress < tuning.INITIAL_SHARE || this.#population.individuals.length === 0)
    ) {
      this.#improve(this.#setup.first(), everyone, budget.initialAnnealing(false));
    }
  }

  /** Breeding `began` at that progress, with so many individuals that lay so far apart. */
  #breed(began: number, initialSize: number, spacing: number): void {
    const { problem, random, search } = this.#task;
    const population = this.#population;
    let reheatAt = search.iterations;
    let failures = 0;
    while (!search.over) {
      const left = began < 1 ? (1 - this.#budget.progress) / (1 - began) : 0;
      population.narrow(initialSize, spacing, left);
      const { individuals } = population;
      if (left > tuning.ARCHIVE_UNTIL) this.#archive = individuals;
      const host = individuals[random.below(individuals.length)];
      const seed = 1 + random.below(problem.customers);
      if (search.iterations < reheatAt && failures < tuning.MOST_FAILED_CROSSOVERS) {
        failures = this.#cross(host, individuals[random.below(individuals.length)], seed)
          ? 0
          : failures + 1;
      } else {
        const before = search.iterations;
        this.#reheat(host, seed);
        reheatAt = before + (search.iterations - before) / tuning.REHEATING_SHARE;
        failures = 0;
      }
    }
  }

  /** Returns whether the two had a child. */
  #cross(host: Individual, donor: Individual, seed: number): boolean {
    const { problem, parameters, random } = this.#task;
    const fleet = Math.max(1, host.routes.length);
    const child = exchangeRoutes(host, donor, {
      seed,
      routes:
        1 +
        random.below(
          Math.min(tuning.MOST_EXCHANGED_ROUTES, Math.ceil(tuning.MOST_EXCHANGED_SHARE * fleet)),
        ),
      // The better two sets of routes match, the likelier their child is to win.
      mostMismatch:
        -tuning.MISMATCH_FACTOR *
        Math.sqrt(problem.customers / fleet) *
        Math.log(1 - random.fraction()),
    });
    if (!child || this.#setup.hasVehiclesFor?.(child.routes) === false) return false;
    const { leg } = this.#setup;
    // A child that stays near its host can take no place but the host's.
    const near =
      child.novelty + child.disturbed.length / tuning.REPAIRS_A_CHANGED_LEG <
      this.#population.spacing;
    const threshold = near
      ? host.cost
      : Math.min(this.#population.threshold, host.cost + tuning.CHILD_MARGIN * leg);
    const seeds = child.disturbed.length > 0 ? child.disturbed : [seed];
    const education: Schedule = {
      hot: Math.max(parameters.hot / tuning.EDUCATION_COOLING, parameters.cold),
      cold: parameters.cold,
      price: tuning.LOCAL_PRICE,
      stages: tuning.EDUCATION_SWEEPS,
      stage: seeds.length,
      // The first sweeps show whether a child can win, and most cannot.
      hopeless: (done) =>
        this.#kernel.cost >
        threshold +
          (tuning.EDUCATION_MARGIN * leg * (1 - done)) / (1 + tuning.EDUCATION_NARROWING * done),
    };
    this.#improve(child.routes, seeds, education, threshold);
    return true;
  }

  /** Anneals one region afresh, which brings in routes that no individual has. */
  #reheat(host: Individual, seed: number): void {
    const { parameters, random } = this.#task;
    const seeds = region(
      this.#setup.neighbours,
      seed,
      tuning.SMALLEST_REGION + random.below(tuning.REGION_RANGE),
    );
    this.#improve(host.routes, seeds, {
      hot: tuning.REHEATING_HEAT * parameters.hot,
      cold: parameters.cold,
      price: tuning.LOCAL_PRICE,
      stages: tuning.REHEATING_STAGES,
      stage: tuning.REHEATING_SWEEPS_A_STAGE * seeds.length,
    });
  }

  #improve(
    routes: Routes,
    seeds: number[],
    schedule: Schedule,
    threshold = this.#population.threshold,
  ): void {
    this.#annealer.anneal(routes, seeds, schedule);
    const cost = this.#kernel.bestCost;
    if (cost >= threshold) return;
    const large = this.#task.problem.customers >= tuning.COSTS_DIFFER_FROM;
    if (large && this.#population.individuals.some((individual) => individual.cost === cost))
      return;
    const best = this.#kernel.best();
    if (best) this.#population.offer(new Individual(best, cost, this.#task.problem.customers));
  }
}
