import type { Schedule } from './schedule.ts';
import * as tuning from './tuning.ts';

/** How far an annealing has come, from 0 to 1, and how far that lets a price's logarithm move. */
export interface Stage {
  progress: number;
  step: number;
}

/** Sets a kernel's prices for breaking rules. */
export interface Pricing {
  /** The common price of each rule. */
  readonly prices: number[];
  /** About what the rules that are broken now would cost to mend. */
  readonly penalty: number;
  begin(schedule: Schedule): void;
  adapt(schedule: Schedule, stage: Stage): void;
}

/** A rule's common price after a stage. It rises while more routes break the rule than may by now. */
export function nextPrice(
  price: number,
  { breaking, routes }: { breaking: number; routes: number },
  { infeasibleShare = 0, price: least }: Schedule,
  { progress, step }: Stage,
): number {
  const allowed = infeasibleShare * routes * Math.max(0, 1 - progress / tuning.FEASIBLE_BY);
  const forced = Math.max(tuning.LARGEST_PRICE_STEP, tuning.FORCED_SPEED * step);
  const rise = progress > tuning.FORCED_FROM ? forced : step;
  const next = price * Math.exp(breaking > allowed ? rise : -step);
  return Math.min(Math.max(next, least), tuning.HIGHEST_PRICE);
}

/** What a route's own price is multiplied by, if it breaks the rule and if it keeps it. */
export function routePriceFactors({ step }: Stage, pace = 1): [up: number, down: number] {
  const decay = tuning.ROUTE_PRICE_DECAY + tuning.ROUTE_PRICE_DECAY_STEPS * step;
  return [tuning.ROUTE_PRICE_GROWTH ** pace, Math.exp(-pace * decay)];
}
