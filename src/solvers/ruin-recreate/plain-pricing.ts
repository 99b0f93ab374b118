import type { Kernel } from './kernel.ts';
import type { PlainScale } from './plain-scale.ts';
import { nextPrice, type Pricing, routePriceDecay, type Stage } from './pricing.ts';
import type { Schedule } from './schedule.ts';
import { LENGTH_PRICE_DIVISOR, ROUTE_PRICE_GROWTH } from './tuning.ts';

/** One price for overload and excess length alike. */
export class PlainPricing implements Pricing {
  readonly #kernel: Kernel;
  readonly #costPerDemand: number;
  readonly #leg: number;
  #price = 0;

  constructor(kernel: Kernel, { leg, costPerDemand }: PlainScale) {
    this.#leg = leg;
    this.#kernel = kernel;
    this.#costPerDemand = costPerDemand;
  }

  get prices(): number[] {
    return [this.#price];
  }

  get penalty(): number {
    return this.#kernel.infeasibleRoutes * this.#leg;
  }

  begin({ price, part }: Schedule): void {
    this.#set(part?.prices[0] ?? price, 0, 0);
  }

  adapt(schedule: Schedule, stage: Stage): void {
    const { infeasibleRoutes: breaking, routesInUse: routes } = this.#kernel;
    const price = nextPrice(this.#price, { breaking, routes }, schedule, stage);
    this.#set(price, ROUTE_PRICE_GROWTH, routePriceDecay(stage));
  }

  #set(price: number, up: number, down: number): void {
    this.#price = price;
    this.#kernel.adjustPrices(price * this.#costPerDemand, price / LENGTH_PRICE_DIVISOR, up, down);
  }
}
