// A day as a program gives it. The keys are the columns of the sheets, and times are written as "08:30".

export interface Order {
  id: string;
  /** Without these, the address is looked up. */
  lat?: number;
  lon?: number;
  demand?: number;
  weight?: number;
  volume?: number;
  pallets?: number;
  name?: string;
  address?: string;
  address2?: string;
  service_minutes?: number;
  window_start?: string;
  window_end?: string;
  /** Or any number of windows, as "9-12; 14-17". */
  window?: string;
  [further: `window${number}_${'start' | 'end'}`]: string | undefined;
  priority?: number | 'low' | 'normal' | 'high' | 'urgent';
  skills?: string[];
  depot?: string;
  date?: string;
  type?: 'delivery' | 'pickup';
  collect_demand?: number;
  collect_weight?: number;
  collect_volume?: number;
  collect_pallets?: number;
  pickup_lat?: number;
  pickup_lon?: number;
  pickup_address?: string;
  pickup_city?: string;
  pickup_postcode?: string;
  pickup_window_start?: string;
  pickup_window_end?: string;
  pickup_service_minutes?: number;
  available_from?: string;
  splittable?: boolean;
  vehicle?: string;
  carrier_cost?: number;
  city?: string;
  postcode?: string;
  phone?: string;
  notes?: string;
}

export interface Vehicle {
  id: string;
  /** Without these, depot_address is looked up. */
  depot_lat?: number;
  depot_lon?: number;
  capacity?: number;
  weight?: number;
  volume?: number;
  pallets?: number;
  count?: number;
  depot?: string;
  skills?: string[];
  shift_start?: string;
  shift_end?: string;
  max_km?: number;
  speed_kmh?: number;
  fixed_cost?: number;
  cost_per_km?: number;
  cost_per_hour?: number;
  overtime_after_hours?: number;
  overtime_cost_per_hour?: number;
  max_hours?: number;
  max_stops?: number;
  return_to_depot?: boolean;
  end_lat?: number;
  end_lon?: number;
  end_address?: string;
  end_city?: string;
  end_postcode?: string;
  reload_minutes?: number;
  max_trips?: number;
  break_minutes?: number;
  break_start?: string;
  break_end?: string;
  break_after_driving_hours?: number;
  depot_address?: string;
  depot_city?: string;
  depot_postcode?: string;
  driver?: string;
  available?: boolean;
  /** On a map, these three decide which roads it may take. */
  profile?: string;
  height_m?: number;
  gross_tonnes?: number;
  /** The only day on which it works. */
  date?: string;
}

/** One stop of the planner's own routes. Without `stop`, the list's own order is the sequence. */
export interface OwnStop {
  vehicle: string;
  order: string;
  stop?: number;
  trip?: number;
  /** Which end of a shipment it is. Without it, the pickup comes first. */
  action?: 'delivery' | 'pickup';
  date?: string;
}

/** From row to column. Null is a leg that cannot be driven. */
export interface Matrix {
  ids: string[];
  rows: (number | null)[][];
}

/** Each part is the path of a sheet, or the objects that say the same. */
export interface Day {
  /** Or the path of a VROOM problem, which has its own fleet. */
  orders: string | Order[];
  fleet?: string | Vehicle[];
  /** Kilometres, and minutes. */
  matrix?: string | Matrix;
  timeMatrix?: string | Matrix;
  /** Routes to cost beside the plan. */
  ownRoutes?: string | OwnStop[];
}

/** The flags of `gannet plan`. */
export interface PlanOptions {
  balance?: 'hours' | 'stops';
  margin?: number;
  timeLimit?: number;
  iterations?: number;
  seed?: number;
  /** The path of an earlier plan.json. */
  warmStart?: string;
  /** Leaves each of its orders with its vehicle, if it still fits. */
  keepDrivers?: boolean;
  detour?: number;
  speed?: number;
  osrm?: string;
  /** The path of an OpenStreetMap extract. */
  map?: string;
  /** The path of an earlier plan's addresses.csv. */
  addresses?: string;
  maxSnap?: number;
  columns?: Record<string, string>;
  decimalMark?: 'point' | 'comma';
  dateOrder?: 'dmy' | 'mdy';
  encoding?: string;
  allowFarStops?: boolean;
  ignoreColumns?: string[];
  depot?: string;
  sheet?: string;
  fleetSheet?: string;
  ownRoutesSheet?: string;
  timeFormat?: 'clock' | 'minutes' | 'seconds' | 'hours';
  timeZone?: string;
  skipHiddenRows?: boolean;
  skipBadRows?: boolean;
  strict?: boolean;
}

/** And those that need the queue. */
export interface QueuedPlanOptions extends PlanOptions {
  name?: string;
  tags?: string[];
  trials?: number;
  /** By default, the trials work together if there is a deadline, and more slots than plans. */
  cooperate?: boolean;
  deadline?: string;
  timeZone?: string;
}
