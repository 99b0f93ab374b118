import type { Phase } from '../phase.ts';
import type { Task } from '../solver.ts';
import type { Search } from '../stopping/search.ts';
import type { Engine } from './engine.ts';
import type { RuinRecreateParameters } from './parameters.ts';
import type { Schedule } from './schedule.ts';
import * as tuning from './tuning.ts';

/** With at least so many sweeps there is a population, of `factor` times their root. */
export interface BudgetRules {
  fewestSweeps: number;
  factor: number;
  /** For an annealing that has the whole budget: what its temperatures and its price are multiplied by, and its quench. */
  alone?: Pick<Schedule, 'hot' | 'cold' | 'price' | 'quench'>;
}

/** How a trial spends its budget. A sweep is one iteration for each customer. */
export class Budget {
  readonly #customers: number;
  readonly #parameters: RuinRecreateParameters;
  readonly #search: Search;
  readonly #horizon: number;
  readonly #size: number;
  readonly #phase: Phase | undefined;
  readonly #alone: BudgetRules['alone'];
  #sweeps: number;
  /** The share of the trial that was spent before `beginAgain`. */
  #spent = 0;

  constructor(
    { problem, parameters, search, phase }: Task<RuinRecreateParameters>,
    engine: Engine,
    { fewestSweeps, factor, alone }: BudgetRules,
  ) {
    const { customers } = problem;
    const { timeLimit = Infinity, iterations = Infinity, noImprovement = Infinity } = search.rules;
    this.#customers = customers;
    this.#parameters = parameters;
    this.#search = search;
    // A hot solution sets no records, so the cooling must be over before that rule can stop it.
    this.#horizon = Math.min(iterations, noImprovement);
    this.#phase = phase;
    this.#alone = alone;
    const own = Math.min(timeLimit * engine.usualIterationsASecond, this.#horizon);
    this.#sweeps = (own * (phase?.budgetFactor ?? 1)) / customers;
    const populous = this.#sweeps >= fewestSweeps && customers <= tuning.POPULATION_MOST_CUSTOMERS;
    const size = populous
      ? Math.min(tuning.LARGEST_POPULATION, factor * Math.sqrt(this.#sweeps))
      : 1;
    this.#size = phase?.annealing ? 1 : (phase?.breeding?.size ?? parameters.population ?? size);
  }

  /** About how many sweeps the whole trial has. */
  get sweeps(): number {
    return this.#sweeps;
  }

  /** From 0 to 1; in a phase, that of the whole search. */
  get progress(): number {
    const whole = Math.max(this.#search.progress, this.#search.iterations / this.#horizon);
    const own = whole >= 1 ? 1 : (whole - this.#spent) / (1 - this.#spent);
    const { from = 0, to = 1 } = this.#phase ?? {};
    return own === 1 ? to : from + (to - from) * own;
  }

  /** Makes what is left the whole budget. Call it once at most. */
  beginAgain(): void {
    this.#spent = this.progress;
    this.#sweeps *= 1 - this.#spent;
  }

  /** The annealing of a whole solution. */
  initialAnnealing(warm: boolean): Schedule {
    const alone = this.#size === 1;
    const factors = alone ? this.#alone : undefined;
    const hot = this.#parameters.hot * (factors?.hot ?? 1);
    const cold = this.#parameters.cold * (factors?.cold ?? 1);
    const sweeps = alone ? this.#sweeps : (tuning.INITIAL_SHARE * this.#sweeps) / this.#size;
    const stages = Math.min(
      tuning.MOST_STAGES,
      Math.max(tuning.FEWEST_STAGES, Math.ceil(sweeps / tuning.SWEEPS_A_STAGE)),
    );
    const heat =
      Math.min(1, Math.sqrt(sweeps / tuning.FULL_HEAT_SWEEPS)) /
      (warm ? tuning.WARM_START_COOLING : 1);
    const hurried = sweeps < tuning.HURRIED_SWEEPS;
    return {
      hot: Math.max(hot * heat, cold),
      cold,
      quench: factors?.quench,
      price: hurried ? tuning.HURRIED_PRICE : tuning.INITIAL_PRICE * (factors?.price ?? 1),
      infeasibleShare: hurried || warm ? 0 : tuning.INFEASIBLE_SHARE,
      stages,
      stage: Math.ceil((sweeps * this.#customers) / stages),
      progress: alone && this.progress < 1 ? () => this.progress : undefined,
    };
  }
}
