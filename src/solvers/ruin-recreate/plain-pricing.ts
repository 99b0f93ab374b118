import type { Kernel } from './kernel.ts';
import { nextPrice, type Pricing, routePriceFactors, type Stage } from './pricing.ts';
import type { Schedule } from './schedule.ts';
import { LENGTH_PRICE_DIVISOR, PATIENT_STAGES, PATIENT_UNTIL } from './tuning.ts';

/** A region's excess may have its room in another. Routes that insisted on losing it would open a needless one. */
function paceOf({ part, stages }: Schedule, { progress }: Stage): number {
  if (!part || progress >= PATIENT_UNTIL) return 1;
  return Math.min(1, PATIENT_STAGES / (stages * (part.to - part.from)));
}

/** One price for overload and excess length alike. */
export class PlainPricing implements Pricing {
  readonly #kernel: Kernel;
  readonly #costPerDemand: number;
  #price = 0;

  constructor(kernel: Kernel, costPerDemand: number) {
    this.#kernel = kernel;
    this.#costPerDemand = costPerDemand;
  }

  get prices(): number[] {
    return [this.#price];
  }

  get penalty(): number {
    return this.#kernel.penalty;
  }

  begin({ price, part }: Schedule): void {
    this.#set(part?.prices[0] ?? price, 0, 0);
  }

  adapt(schedule: Schedule, stage: Stage): void {
    const { infeasibleRoutes: breaking, routesInUse: routes } = this.#kernel;
    const price = nextPrice(this.#price, { breaking, routes }, schedule, stage);
    this.#set(price, ...routePriceFactors(stage, paceOf(schedule, stage)));
  }

  #set(price: number, up: number, down: number): void {
    this.#price = price;
    this.#kernel.adjustPrices(price * this.#costPerDemand, price / LENGTH_PRICE_DIVISOR, up, down);
  }
}
