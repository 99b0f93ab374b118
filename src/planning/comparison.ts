// Sets a plan beside other routes for the same day.
import { rounded } from './figures.ts';
import type { Comparison, Plan, RouteTotals } from './plan-fields.ts';

type Driven = Pick<Plan, 'routes' | 'distance_km' | 'hours' | 'cost'>;

export const servedBy = ({ routes }: Pick<Plan, 'routes'>): string[] => [
  ...new Set(routes.flatMap(({ stops }) => stops.map(({ id }) => id))),
];

export function routeTotals(plan: Driven): RouteTotals {
  const { routes, distance_km, hours, cost } = plan;
  return { vehicles: routes.length, served: servedBy(plan).length, distance_km, hours, cost };
}

export function ordersApart(
  plan: Pick<Plan, 'routes'>,
  others: string[],
): Pick<Comparison, 'only_these' | 'only_plan'> {
  const [planned, these] = [new Set(servedBy(plan)), new Set(others)];
  return {
    only_these: [...these].filter((id) => !planned.has(id)),
    only_plan: [...planned].filter((id) => !these.has(id)),
  };
}

/** Routes that serve other orders do other work, so a difference in their cost is no saving. */
export function savingOf(
  before: RouteTotals | null,
  after: RouteTotals,
  { only_these, only_plan }: ReturnType<typeof ordersApart>,
): Comparison['saving'] {
  if (!before || only_these.length + only_plan.length > 0) return null;
  const cost = rounded(before.cost - after.cost, 3);
  return {
    vehicles: before.vehicles - after.vehicles,
    distance_km: rounded(before.distance_km - after.distance_km, 3),
    hours: rounded(before.hours - after.hours),
    cost,
    percent: before.cost > 0 ? rounded((100 * cost) / before.cost, 1) : 0,
  };
}
