// A plan as people and programs get it. The library exports these, so they may only gain fields.

/** By dimension of load, such as `{ weight: 40 }`. */
type Amounts = Record<string, number>;

export interface PlannedStop {
  id: string;
  name: string;
  address: string;
  lat: number;
  lon: number;
  /** A shipment has two stops with its id, and a split order one for each part. */
  action: 'delivery' | 'pickup';
  /** From 1. */
  trip: number;
  /** When service begins, after any wait for the window. */
  arrival: string;
  departure: string;
  wait_minutes: number;
  window: string;
  /** From the stop before, by way of any reload. */
  distance_km: number;
  /** What is on board after the stop, in the first dimension and in all. */
  load: number;
  on_board: Amounts;
  delivers: Amounts;
  collects: Amounts;
  city: string;
  postcode: string;
  phone: string;
  notes: string;
}

/** Taken before the stop of this index, or on the way home if there is none. */
interface PlannedBreak {
  before: number;
  start: string;
  minutes: number;
}

export interface PlannedRoute {
  vehicle: string;
  driver: string;
  depot: { name: string; lat: number; lon: number };
  returns: boolean;
  /** Where it ends, if that is neither its depot nor its last stop. */
  ends_at: { address: string; lat: number; lon: number } | null;
  start: string;
  end: string;
  distance_km: number;
  hours: number;
  wait_minutes: number;
  /** Its fixed, distance, hourly and overtime costs. */
  cost: number;
  /** The most that is ever on board. */
  load: Amounts;
  capacity: Amounts;
  /** The first of `breaks`. */
  break: PlannedBreak | null;
  breaks: PlannedBreak[];
  /** Each comes before the stop of this index. */
  reloads: { before: number; arrival: string; departure: string }[];
  stops: PlannedStop[];
  /**
   * With a map, the road of each leg in turn, those to and from a reload included, as a polyline
   * of six decimals. It is empty for a leg that has not been traced.
   */
  legs?: string[];
}

interface PlannedAddress {
  role: 'order' | 'pickup' | 'depot' | 'end';
  /** Of the order, the depot or the vehicle. */
  id: string;
  address: string;
  town: string;
  postcode: string;
  match: 'given' | 'exact' | 'likely' | 'estimated' | 'street' | 'ambiguous' | 'unknown';
  /** Null if it is ambiguous or unknown. */
  lat: number | null;
  lon: number | null;
  /** The address on the map. */
  matched: string;
  warning: string;
  candidates: string[];
}

/** A rule that a route breaks. A solver's plan has none; a dispatcher may accept some. */
export interface PlanException {
  /** Empty for a split order that is only partly driven. */
  vehicle: string;
  /** The order and its place on the route, from 1; null where the whole route breaks the rule. */
  order: string | null;
  stop: number | null;
  rule:
    | 'window'
    | 'margin'
    | 'capacity'
    | 'skill'
    | 'depot'
    | 'vehicle'
    | 'road'
    | 'shift'
    | 'hours'
    | 'distance'
    | 'driving'
    | 'stops'
    | 'trips'
    | 'shipment'
    | 'parts';
  /** By how much, in `unit`: minutes, km, stops, trips or a dimension of load. Null if it has no measure. */
  by: number | null;
  unit: string;
  message: string;
}

export interface RouteTotals {
  vehicles: number;
  /** The orders that the vehicles serve, without any carrier's. */
  served: number;
  distance_km: number;
  hours: number;
  /** Of the routes and the carriers. */
  cost: number;
}

/** Other routes for a plan's day, beside the plan's. */
export interface Comparison {
  /** The orders that only the other routes serve, and those that only the plan's do. */
  only_these: string[];
  only_plan: string[];
  /** Null unless both serve the same orders. A figure below 0 is a loss. */
  saving: (Omit<RouteTotals, 'served'> & { percent: number }) | null;
}

/** The planner's own routes, by the plan's distances and rules. The saving is what the plan saves on them. */
export interface OwnRoutes extends Comparison {
  file: string;
  /** Null if a route has a leg with no road, as that route's own figures are. */
  totals: RouteTotals | null;
  routes: {
    vehicle: string;
    driver: string;
    /** The id of each stop, in driving order. */
    orders: string[];
    trips: number;
    distance_km: number | null;
    hours: number | null;
    cost: number | null;
  }[];
  /** The orders that the sheet leaves out, and that have a carrier's price. */
  by_carrier: { id: string; cost: number }[];
  exceptions: PlanException[];
  /** What the sheet left open, and how that was settled. */
  assumptions: string[];
}

export interface DriverChanges {
  vehicle: string;
  driver: string;
  /** It has left the fleet, or the dispatcher has taken it off the road. */
  off_road: boolean;
  /** `from` and `to` name the other vehicle, if there is one. */
  added: { id: string; was: 'new' | 'vehicle' | 'unassigned' | 'carrier'; from: string | null }[];
  removed: {
    id: string;
    now: 'cancelled' | 'vehicle' | 'unassigned' | 'carrier';
    to: string | null;
  }[];
  /** The stops that it keeps come in another sequence, or on other trips. */
  resequenced: boolean;
}

export interface PlanChanges {
  /** How many orders went from one vehicle to another. */
  moved: number;
  /** Only those for whom something has changed. */
  drivers: DriverChanges[];
  /** The day as planned from nothing, and what that would have saved; null if there was no time for it. */
  fresh: (Comparison & { totals: RouteTotals }) | null;
}

export interface Plan {
  name: string;
  date: string | null;
  distances: string;
  /** The distances are straight lines, not roads. */
  estimated: boolean;
  dimensions: string[];
  /** Of the routes and the carriers. */
  cost: number;
  distance_km: number;
  hours: number;
  wait_hours: number;
  routes: PlannedRoute[];
  by_carrier: { id: string; cost: number }[];
  /** A bad row that was skipped may lack a position, which is then NaN, or null in JSON. */
  unassigned: { id: string; name: string; lat: number; lon: number; reason: string }[];
  /** What was evened out, and what a plan without that cost; null if there was no time for one. */
  balance: { by: 'hours' | 'stops'; unbalanced_cost: number | null } | null;
  /** What was assumed, skipped or not honoured. */
  warnings: string[];
  /** How each address that had no position was found. */
  addresses: PlannedAddress[];
  /** The same in every version, and in every database. A plan that is not stored has none. */
  id?: string;
  /** The solver's plan is version 1, and each edit makes another. */
  version: number;
  exceptions: PlanException[];
  /** The vehicles that the dispatcher took off the road. */
  off_road: string[];
  /** Since the earlier plan whose drivers it keeps; null if there is none. */
  changes: PlanChanges | null;
  /** Null unless it was given the planner's own routes. */
  own_routes: OwnRoutes | null;
}
