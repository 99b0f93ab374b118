import { exceptionsAt } from '../planning/outputs/tables.ts';
import type { Plan } from '../planning/plan-fields.ts';
import { showVersion } from '../planning/read-plans.ts';
import { openPlan, versionOf } from '../planning/stored-plan.ts';
import type { Database } from '../store/database.ts';
import { searchPlans } from '../store/plans/search-plans.ts';
import { parseMoment } from './moment.ts';
import { experimentCriteria } from './run-filter.ts';

/** Ids match whole, in any letter case. */
export interface StopQuery {
  order?: string;
  vehicle?: string;
  date?: string;
  campaign?: string;
  limit?: number;
}

/** An order in a past plan. One that was not driven has a reason in place of a vehicle. */
export interface PastStop {
  campaign: number;
  plan: string;
  /** The orders' own, or else the UTC day on which the plan was made. */
  date: string;
  vehicle: string | null;
  stop: number | null;
  arrival: string | null;
  action: string | null;
  order: string;
  name: string;
  address: string | null;
  reason: string | null;
  /** The rules that are broken there, as the dispatcher accepted. */
  exceptions: string | null;
  /** The plan's current one. */
  version: number;
}

function stopsOf(plan: Plan): Omit<PastStop, 'campaign' | 'plan' | 'date' | 'version'>[] {
  const { routes, unassigned, by_carrier } = plan;
  const carried = by_carrier.map(({ id, cost }) => ({
    id,
    name: '',
    reason: `a carrier took it for ${cost}`,
  }));
  return [
    ...routes.flatMap(({ vehicle, stops }) =>
      stops.map(({ arrival, action, id, name, address }, at) => ({
        vehicle,
        stop: at + 1,
        arrival,
        action,
        order: id,
        name,
        address,
        reason: null,
        exceptions: exceptionsAt(plan, vehicle, at + 1) || null,
      })),
    ),
    ...[...carried, ...unassigned].map(({ id, name, reason }) => ({
      vehicle: null,
      stop: null,
      arrival: null,
      action: null,
      order: id,
      name,
      address: null,
      reason,
      exceptions: null,
    })),
  ];
}

/** The newest plan first, and each route in driving order. */
export async function searchStops(db: Database, query: StopQuery): Promise<PastStop[]> {
  const { limit = Infinity } = query;
  const day =
    query.date === undefined ? undefined : parseMoment(query.date, 'the date').from.toISODate();
  const wanted = (['order', 'vehicle'] as const).flatMap((field) =>
    query[field] === undefined ? [] : [{ field, id: query[field].normalize('NFC').trim() }],
  );
  const { campaignId } = await experimentCriteria(db, { campaign: query.campaign });
  const candidates = await searchPlans(db, { campaignId, ids: wanted, day: day ?? undefined });
  const found: PastStop[] = [];
  for (const { experimentId, campaign, madeOn } of candidates) {
    const stored = await openPlan(db, { id: experimentId });
    const current = stored && (await versionOf(db, stored));
    if (!current) continue;
    const { plan } = await showVersion(db, stored, current);
    const { name, version, date } = plan;
    for (const stop of stopsOf(plan)) {
      if (!wanted.every(({ field, id }) => stop[field]?.toLowerCase() === id.toLowerCase()))
        continue;
      if (found.push({ campaign, plan: name, date: date ?? madeOn, ...stop, version }) >= limit)
        return found;
    }
  }
  return found;
}
