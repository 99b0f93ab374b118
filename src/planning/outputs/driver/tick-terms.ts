import type { Plan, PlannedRoute } from '../../plan-fields.ts';
import { planKey } from './calls.ts';

/** Under what name a page keeps its ticks, and for how long after the first; null is for good. */
export interface TickTerms {
  key: string;
  hours: number | null;
}

/**
 * Two undated plans of the same orders look alike, so their ticks must lapse before the next day's
 * work begins, yet outlast a route that runs late.
 */
const UNDATED_HOURS = { least: 16, beyondRoute: 4 };

export function tickTerms(plan: Plan, route: PlannedRoute): TickTerms {
  const hours = Math.max(UNDATED_HOURS.least, route.hours + UNDATED_HOURS.beyondRoute);
  return { key: planKey(plan), hours: plan.date ? null : hours };
}
