// The sentences that a plan's comparisons share.
import { plural } from '../../problem/messages.ts';
import type { Comparison, Plan } from '../plan-fields.ts';

const LISTED_ORDERS = 10;

/** Such as "2 orders (A1, A2)". */
export function someOrders(ids: string[]): string {
  const more = ids.length > LISTED_ORDERS ? ' and more' : '';
  return `${plural(ids.length, 'order')} (${ids.slice(0, LISTED_ORDERS).join(', ')}${more})`;
}

/** What only the other routes serve, and what the plan does with it. `subject` has the verb. */
export function servedOnlyBy(subject: string, { only_these }: Comparison, plan: Plan): string[] {
  const carried = new Set(plan.by_carrier.map(({ id }) => id));
  return [
    { ids: only_these.filter((id) => !carried.has(id)), fate: 'leaves unassigned' },
    { ids: only_these.filter((id) => carried.has(id)), fate: 'gives to a carrier' },
  ].flatMap(({ ids, fate }) =>
    ids.length > 0 ? `${subject} ${someOrders(ids)} that this plan ${fate}.` : [],
  );
}

/** Such as "3.0 km less, 0.2 hours more and 1 vehicle fewer". */
export function differences({
  distance_km,
  hours,
  vehicles,
}: NonNullable<Comparison['saving']>): string {
  const by = (saved: number, unit: string): string =>
    `${Math.abs(saved).toFixed(1)} ${unit} ${saved < 0 ? 'more' : 'less'}`;
  const fleet =
    vehicles === 0
      ? 'as many vehicles'
      : `${plural(Math.abs(vehicles), 'vehicle')} ${vehicles < 0 ? 'more' : 'fewer'}`;
  return `${by(distance_km, 'km')}, ${by(hours, 'hours')} and ${fleet}`;
}

/** Such as "12.50 (3.1%)", whichever way it goes. */
export const amountOf = ({ cost, percent }: NonNullable<Comparison['saving']>): string =>
  `${Math.abs(cost).toFixed(2)} (${Math.abs(percent).toFixed(1)}%)`;

/** Less than this shows as 0.00. */
export const LEAST_SAVING = 0.005;
