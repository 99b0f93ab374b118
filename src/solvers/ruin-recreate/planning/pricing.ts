import type { Random } from '../../random.ts';
import { nextPrice, type Pricing, routePriceFactors, type Stage } from '../pricing.ts';
import type { Schedule } from '../schedule.ts';
import { featuresOf, isLargeDay, limitsHours } from './features.ts';
import type { ByRule, PlanningKernel, PlanningTask } from './kernel.ts';
import { Prizes } from './prizes.ts';
import { timePerDistance } from './proximity.ts';
import type { Scale } from './scale.ts';
import * as tuning from './tuning.ts';

const RULES = ['load', 'time', 'length'] as const;

/** A price of its own for each rule, and rents for scarce vehicles. */
export class PlanningPricing implements Pricing {
  readonly #kernel: PlanningKernel;
  /** Where orders keep their vehicles, that search sets their worth itself. */
  readonly #prizes: Prizes | undefined;
  readonly #random: Random;
  readonly #tight: boolean;
  readonly #totalCost: number;
  readonly #leg: number;
  readonly #lowestRent: number;
  /** What a price of 1 is for each rule. */
  readonly #units: ByRule;
  readonly #prices: ByRule = { load: 0, time: 0, length: 0 };
  #loadFactor = 1;

  /** A day is `tight` if its first solution leaves orders out. */
  constructor(kernel: PlanningKernel, task: PlanningTask, scale: Scale, tight: boolean) {
    const { problem } = task;
    const large = isLargeDay(problem, task.phase);
    // A day that needs walks has too few iterations to mend much lateness.
    const limited = limitsHours(problem) && !featuresOf(problem).TRIED;
    const usualTimePrice = large ? tuning.LARGE_DAY_TIME_PRICE : tuning.TIME_PRICE;
    const timePrice = limited ? tuning.LONGEST_DAY_TIME_PRICE : usualTimePrice;
    this.#kernel = kernel;
    this.#prizes = problem.constraints.moveWeight ? undefined : new Prizes(kernel, task, scale);
    this.#random = task.random;
    this.#tight = tight;
    this.#leg = scale.leg;
    this.#lowestRent = limited ? tuning.LOWEST_RENT : 0;
    this.#totalCost = scale.costPerOrder * problem.customers;
    const squeezed = problem.constraints.vehicleWeight ? tuning.SQUEEZED_PRICE : 1;
    this.#units = {
      load:
        squeezed * (large ? tuning.LARGE_DAY_LOAD_PRICE : tuning.LOAD_PRICE) * scale.costPerOrder,
      time: (squeezed * timePrice * scale.costPerDistance) / timePerDistance(problem),
      length: tuning.LENGTH_PRICE * scale.costPerDistance,
    };
  }

  get prices(): number[] {
    return RULES.map((rule) => this.#prices[rule]);
  }

  /** Roughly: a leg for each rule that a route breaks. */
  get penalty(): number {
    const { load, time, length } = this.#kernel.countBreaches();
    return (load + time + length) * this.#leg;
  }

  begin(schedule: Schedule): void {
    for (const [at, rule] of RULES.entries())
      this.#prices[rule] = schedule.part?.prices[at] ?? schedule.price;
    // Cheap overload saves vehicles on one day, and spoils the packing on another.
    const oneOfMany = schedule.infeasibleShare && !schedule.progress;
    this.#loadFactor = oneOfMany
      ? tuning.LOAD_PRICE_SPREAD ** (2 * this.#random.fraction() - 1)
      : 1;
    this.#prizes?.begin(schedule, this.#tight);
    this.#kernel.adjustRents(0, 0, 0);
    this.#apply(0, 0);
  }

  adapt(schedule: Schedule, stage: Stage): void {
    const kernel = this.#kernel;
    const breaches = kernel.countBreaches();
    const routes = kernel.routesInUse;
    for (const rule of RULES) {
      const breaking = breaches[rule];
      this.#prices[rule] = nextPrice(this.#prices[rule], { breaking, routes }, schedule, stage);
    }
    // Only an annealing that starts loose has the time to hand vehicles on.
    if (schedule.infeasibleShare) {
      const route = this.#totalCost / Math.max(1, routes);
      const left = Math.max(0, 1 - stage.progress / tuning.RENT_FREE_BY);
      kernel.adjustRents(
        tuning.RENT_STEP * stage.step * route,
        this.#lowestRent * left * route,
        tuning.HIGHEST_RENT * left * route,
      );
    }
    this.#prizes?.adapt(stage.progress);
    this.#apply(...routePriceFactors(stage));
  }

  #apply(up: number, down: number): void {
    const floor = (rule: keyof ByRule): number => this.#prices[rule] * this.#units[rule];
    const floors = {
      load: this.#loadFactor * floor('load'),
      time: floor('time'),
      length: floor('length'),
    };
    this.#kernel.adjustPrices(floors, up, down);
  }
}
