// The search where orders keep their vehicles. It stays near one plan, so it needs no population.
import { fleetSize } from '../../../problem/constraints.ts';
import { dearestTrip } from '../../../problem/dearest-trip.ts';
import { MOVES_A_DROP } from '../../../problem/objective.ts';
import { Annealer, type AnnealingSetup } from '../annealer.ts';
import type { Budget } from '../budget.ts';
import type { Pricing } from '../pricing.ts';
import type { Tour } from '../tour.ts';
import type { FirstSolution } from './first-solutions.ts';
import type { PlanningKernel, PlanningTask } from './kernel.ts';
import { leastPrizeOf } from './prizes.ts';
import * as tuning from './tuning.ts';

type Setup = AnnealingSetup & { engine: PlanningKernel; budget: Budget };

/** Prices at which no move breaks a rule. */
const strictPricing = (kernel: PlanningKernel): Pricing => ({
  prices: [],
  penalty: 0,
  begin: () => kernel.adjustPrices({ load: Infinity, time: Infinity, length: Infinity }, 1, 1),
  adapt() {},
});

/**
 * A few annealings push in the orders that are left out, and let the excess eject others. Their best
 * solution is one that they only passed through, so a last annealing lowers its cost within the rules.
 */
export class Keeping {
  readonly #task: PlanningTask;
  readonly #setup: Setup;
  #best: FirstSolution;

  constructor(task: PlanningTask, setup: Setup, first: FirstSolution) {
    this.#task = task;
    this.#setup = setup;
    this.#best = first;
  }

  /** The best feasible solution so far. */
  best(): Tour[] | null {
    const { feasible, cost, routes } = this.#best;
    const { engine } = this.#setup;
    return feasible && cost <= engine.bestCost ? routes : engine.best();
  }

  run(): Tour[] {
    const { problem, search } = this.#task;
    const { engine, pricing, budget } = this.#setup;
    const small = problem.customers <= tuning.TRUE_PRIZES_UP_TO;
    const rounds = small ? tuning.SMALL_DAY_REPACKINGS : tuning.REPACKINGS;
    for (let round = 1; round <= rounds; round++) {
      // On a small day, one more order may take a wholly different plan.
      if (small && round % 2 === 0) this.#weighTruly();
      else this.#weighLightly();
      const until = (tuning.REPACKING_SHARE * round) / rounds;
      if (budget.progress < until) this.#anneal(pricing, until);
    }
    this.#weighTruly();
    while (!search.over) this.#anneal(this.#best.feasible ? strictPricing(engine) : pricing, 1);
    return this.best() ?? this.#best.routes;
  }

  #weighTruly(): void {
    const { moveWeight = 0 } = this.#task.problem.constraints;
    this.#setup.engine.chargeMoves(moveWeight, MOVES_A_DROP * moveWeight);
    this.#setup.engine.scalePrizes(1);
  }

  /** The true weights would take prices that freeze the routes. */
  #weighLightly(): void {
    const { problem } = this.#task;
    const { constraints } = problem;
    const { engine } = this.#setup;
    const dearest = dearestTrip(problem) * (constraints.balance ? fleetSize(constraints) : 1);
    const move = tuning.MOVE_WORTH * dearest;
    engine.chargeMoves(move, tuning.DROP_WORTH * move);
    engine.scalePrizes((tuning.ORDER_WORTH * move) / leastPrizeOf(problem));
  }

  /** From the best solution, until this share of the budget is spent. */
  #anneal(pricing: Pricing, until: number): void {
    const { problem, search } = this.#task;
    const { engine, budget } = this.#setup;
    const began = budget.progress;
    const progress = (): number => Math.min(1, (budget.progress - began) / (until - began));
    const everyone = Array.from({ length: problem.customers }, (_, index) => index + 1);
    new Annealer({ ...this.#setup, pricing }, search).anneal(this.#best.routes, everyone, {
      ...budget.initialAnnealing(false),
      infeasibleShare: 0,
      stage: Math.ceil(tuning.REPACKING_SWEEPS_A_STAGE * problem.customers),
      // A rule of no improvement may let the search outlast its budget.
      progress: began < until ? progress : undefined,
    });
    const routes = this.best();
    if (!routes) this.#best = { ...this.#best, routes: engine.current() };
    else if (routes !== this.#best.routes)
      this.#best = { routes, cost: engine.bestCost, feasible: true };
  }
}
