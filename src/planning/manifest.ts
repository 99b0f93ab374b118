import { InputError } from '../problem/input-error.ts';
import type { ConstrainedProblem } from '../problem/itinerary.ts';
import { plural } from '../problem/messages.ts';
import type { Routes } from '../problem/problem.ts';
import type { Basemap } from '../render/map/basemap.ts';
import type { AddressMatch } from './addresses/address-match.ts';
import { buildProblem } from './build-problem.ts';
import type { Day, Wishes } from './day.ts';
import { unheededSizes } from './map/profiles.ts';
import { type OrderStop, stopsOf } from './order-stops.ts';
import { depotPlaces, endPlaces } from './places.ts';
import type { Comparison, OwnRoutes } from './plan-fields.ts';
import { whyUnservable } from './reasons.ts';
import type { MapUsed } from './roads/roads.ts';
import { listed } from './sheets/findings.ts';
import type { Vehicle } from './sheets/fleet/vehicle.ts';
import type { BadOrder, Order } from './sheets/order.ts';
import { splitOrders } from './split-orders.ts';

/** Who had which order in the plan that this one begins from. */
export interface EarlierPlan {
  routes: {
    vehicle: string;
    driver?: string;
    stops: { id: string; action: string; trip: number }[];
  }[];
  unassigned: { id: string }[];
  by_carrier: { id: string }[];
}

/** The planner's own routes, before any plan is set beside them. */
export type CostedRoutes = Omit<OwnRoutes, keyof Comparison>;

/** All that it takes, beside the problem, to turn routes back into a plan. It is stored as JSON. */
export interface Manifest extends Wishes {
  name: string;
  /** One of a folder's or of several dates' plans, even if it is the only good one. */
  inBatch?: boolean;
  date: string | null;
  /** Where the distances come from. */
  distances: string;
  dimensions: string[];
  /** Customer c is `orders[c - 1]`, and route k is driven by `vehicles[k]`. */
  orders: OrderStop[];
  vehicles: Vehicle[];
  /** The orders that no vehicle could serve, which are no part of the problem. */
  unservable: { order: Order; reason: string }[];
  badRows?: BadOrder[];
  warnings?: string[];
  map?: MapUsed;
  addresses?: AddressMatch[];
  /** Only if its drivers are to be kept. */
  earlier?: EarlierPlan;
  ownRoutes?: CostedRoutes;
}

export interface Solved {
  manifest: Manifest;
  problem: ConstrainedProblem;
  routes: Routes;
  /** With a map, the road of each leg of each route. */
  shapes?: string[][];
  /** For a dispatcher's version. `reasons` says, by id, why each order that was taken out is. */
  edited?: { version: number; offRoad: string[]; reasons: Map<string, string> };
}

export interface PreparedDay {
  manifest: Manifest;
  problem: ConstrainedProblem;
  /** The same day without its balance, to show what that costs. */
  unbalanced?: ConstrainedProblem;
  basemap?: Basemap;
}

/** The name under which a plan's campaign has that day. */
export const unbalancedName = ({ name }: Manifest): string => `${name} (unbalanced)`;

/** And that under which it has the day as planned from nothing, to show what keeping the drivers costs. */
export const freshName = ({ name }: Manifest): string => `${name} (from nothing)`;

/** Where every order names its depot, the other depots' vehicles are of no use. */
export function withOwnVehicles(day: Day): Day {
  const depots = new Set(day.orders.map(({ depot }) => depot.toLowerCase()));
  const vehicles = day.vehicles.filter(({ depot }) => depots.has(depot.toLowerCase()));
  return depots.has('') || vehicles.length === 0 ? day : { ...day, vehicles };
}

function checkOnRoads({ vehicles, roads }: Day): void {
  const bases = { depot: depotPlaces(vehicles), "route's end": [...endPlaces(vehicles).values()] };
  for (const [what, places] of Object.entries(bases)) {
    for (const place of places) {
      const fault = roads.fault?.(place);
      if (!fault) continue;
      const remedy = fault.includes('nearest road')
        ? 'raise --max-snap'
        : 'use a map that covers it';
      throw new InputError(
        `the ${what} at ${place.lat}, ${place.lon} cannot be used: ${fault}; correct it, or ${remedy}`,
      );
    }
  }
}

/** Builds the problem of these orders' stops, and finds which of the orders no vehicle could serve. */
function examine(
  day: Day,
  orders: OrderStop[][],
): ReturnType<typeof buildProblem> & { reasons: (string | undefined)[] } {
  const built = buildProblem(day, orders.flat());
  return { ...built, reasons: whyUnservable(built.problem, day, orders) };
}

function marginWarnings(stops: OrderStop[]): string[] {
  const ids = [...new Set(stops.filter(({ marginless }) => marginless).map(({ id }) => id))];
  if (ids.length === 0) return [];
  return [
    `no vehicle could keep the margin for ${plural(ids.length, 'order')}, planned without it: ${listed(ids)}`,
  ];
}

export function prepareDay(name: string, given: Day): PreparedDay {
  const day = withOwnVehicles(given);
  checkOnRoads(day);
  const all = splitOrders(day).map(stopsOf);
  const whole = examine({ ...day, margin: undefined }, all);
  const { reasons } = whole;
  const servable = all.filter((_, index) => !reasons[index]);
  const pressed = day.margin ? examine(day, servable).reasons : [];
  const stops = servable.flatMap((order, index) =>
    pressed[index] ? order.map((stop): OrderStop => ({ ...stop, marginless: true })) : order,
  );
  const { problem, vehicles } =
    day.margin || servable.length < all.length ? buildProblem(day, stops) : whole;
  const manifest: Manifest = {
    name,
    date: day.orders[0].date,
    distances: day.roads.source,
    dimensions: day.loads.map(([dimension]) => dimension),
    orders: stops,
    vehicles,
    unservable: reasons.flatMap((reason, index) =>
      reason ? [{ order: day.orders[index], reason }] : [],
    ),
    balance: day.balance,
    margin: day.margin,
    warnings: [...(day.roads.warnings ?? unheededSizes(vehicles)), ...marginWarnings(stops)],
    map: day.roads.map,
  };
  const unbalanced = day.balance && {
    ...problem,
    constraints: { ...problem.constraints, balance: undefined },
  };
  return { manifest, problem, unbalanced, basemap: day.roads.basemap };
}
