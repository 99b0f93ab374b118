import type { Kernel } from './kernel.ts';
import type { PlainScale } from './plain-scale.ts';
import { nextPrice, type Pricing, routePriceFactors, type Stage } from './pricing.ts';
import type { Schedule } from './schedule.ts';
import * as tuning from './tuning.ts';

/** A region's excess may have its room in another. Routes that insisted on losing it would open a needless one. */
function paceOf({ part, stages }: Schedule, { progress }: Stage): number {
  if (!part || progress >= tuning.PATIENT_UNTIL) return 1;
  return Math.min(1, tuning.PATIENT_STAGES / (stages * (part.to - part.from)));
}

/** The price while springs keep the loads; undefined once it is to adapt, or if there are none. */
function softPrice({ price, infeasibleShare }: Schedule, progress: number): number | undefined {
  const softness = (tuning.HARD_FROM - progress) / (tuning.HARD_FROM - tuning.SOFT_UNTIL);
  if (!infeasibleShare || softness <= 0) return undefined;
  return price * tuning.SOFT_PRICE ** Math.min(1, softness);
}

/**
 * One price for overload and excess length alike. A full route at that price refuses all change, so an
 * annealing that may break limits at first has springs too, which let a load swing about the capacity.
 */
export class PlainPricing implements Pricing {
  readonly #kernel: Kernel;
  readonly #scale: PlainScale;
  #price = 0;

  constructor(kernel: Kernel, scale: PlainScale) {
    this.#kernel = kernel;
    this.#scale = scale;
  }

  get prices(): number[] {
    return [this.#price];
  }

  get penalty(): number {
    return this.#kernel.penalty;
  }

  begin(schedule: Schedule): void {
    const { from = 0, prices = [] } = schedule.part ?? {};
    this.#adjustSprings(schedule, from);
    this.#set(softPrice(schedule, from) ?? prices[0] ?? schedule.price, 0, 0);
  }

  adapt(schedule: Schedule, stage: Stage): void {
    if (schedule.infeasibleShare) this.#adjustSprings(schedule, stage.progress);
    const soft = softPrice(schedule, stage.progress);
    if (soft !== undefined) {
      this.#set(soft, 0, 0);
      return;
    }
    const { infeasibleRoutes: breaking, routesInUse: routes } = this.#kernel;
    const price = nextPrice(this.#price, { breaking, routes }, schedule, stage);
    this.#set(price, ...routePriceFactors(stage, paceOf(schedule, stage)));
  }

  #adjustSprings({ infeasibleShare }: Schedule, progress: number): void {
    const { leg, meanDemand } = this.#scale;
    const legs =
      tuning.FIRST_STIFFNESS * (tuning.LAST_STIFFNESS / tuning.FIRST_STIFFNESS) ** progress;
    this.#kernel.adjustSprings(infeasibleShare ? (legs * leg) / meanDemand ** 2 : 0);
  }

  #set(price: number, up: number, down: number): void {
    this.#price = price;
    const loadPrice = price * this.#scale.costPerDemand;
    this.#kernel.adjustPrices(loadPrice, price / tuning.LENGTH_PRICE_DIVISOR, up, down);
  }
}
