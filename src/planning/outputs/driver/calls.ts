// What a driver must know of each stop, beyond the stop's own fields.
import { createHash } from 'node:crypto';
import type { Plan, PlanException, PlannedRoute, PlannedStop } from '../../plan-fields.ts';

export interface Call {
  stop: PlannedStop;
  /** From 1. */
  number: number;
  /** Its goods travel from a pickup to a delivery, and never pass the depot. */
  shipment: boolean;
  split: boolean;
  /** Its address was not found exactly. */
  approximate: boolean;
  exceptions: PlanException[];
  /** Names its tick, wherever on the route a later version puts it. */
  key: string;
}

interface PlanIndex {
  /** How many stops each order has, by `endOf`. */
  counts: Map<string, number>;
  /** By the address's role and id. */
  approximate: Set<string>;
  key: string;
}

const KEY_LENGTH = 16;
const INEXACT = ['likely', 'estimated', 'street'];

/** A digest, as every local file may read what a page stores. */
const keyFrom = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, KEY_LENGTH);

const endOf = (action: PlannedStop['action'], id: string): string => `${action} ${id}`;

const indexes = new WeakMap<Plan, PlanIndex>();

/** Made once for all of a plan's pages. */
function indexOf(plan: Plan): PlanIndex {
  const known = indexes.get(plan);
  if (known) return known;
  const stops = plan.routes.flatMap((route) => route.stops);
  const counts = new Map<string, number>();
  for (const { action, id } of stops)
    counts.set(endOf(action, id), 1 + (counts.get(endOf(action, id)) ?? 0));
  const inexact = plan.addresses.filter(({ match }) => INEXACT.includes(match));
  const index = {
    counts,
    approximate: new Set(inexact.map(({ role, id }) => `${role} ${id}`)),
    key: keyFrom(plan.name, plan.date ?? plan.id),
  };
  indexes.set(plan, index);
  return index;
}

/** The same for every version of a plan, and for any other plan of its name and date. */
export const planKey = (plan: Plan): string => indexOf(plan).key;

/** The route's own, and those of its split orders, which belong to no vehicle. */
export const exceptionsOf = (plan: Plan, route: PlannedRoute): PlanException[] =>
  plan.exceptions.filter(({ vehicle, order }) =>
    vehicle ? vehicle === route.vehicle : route.stops.some(({ id }) => id === order),
  );

export function callsOf(plan: Plan, route: PlannedRoute): Call[] {
  const { counts, approximate } = indexOf(plan);
  const exceptions = exceptionsOf(plan, route);
  const seen = new Map<string, number>();
  return route.stops.map((stop, at) => {
    const { id, action, lat, lon, delivers, collects } = stop;
    const breaks = (broken: PlanException['rule']): boolean =>
      exceptions.some(({ rule, order }) => rule === broken && order === id);
    const shipment =
      breaks('shipment') || (counts.has(endOf('pickup', id)) && counts.has(endOf('delivery', id)));
    const split = breaks('parts') || Number(counts.get(endOf(action, id))) > 1;
    const goods = keyFrom(id, action, lat, lon, split && [route.vehicle, delivers, collects]);
    // Equal parts of one order differ only in their turn.
    const turn = 1 + (seen.get(goods) ?? 0);
    seen.set(goods, turn);
    return {
      stop,
      number: at + 1,
      shipment,
      split,
      approximate: approximate.has(`${shipment && action === 'pickup' ? 'pickup' : 'order'} ${id}`),
      exceptions: exceptions.filter((exception) =>
        exception.vehicle && exception.stop !== null
          ? exception.stop === at + 1
          : exception.order === id,
      ),
      key: `${goods}-${turn}`,
    };
  });
}
