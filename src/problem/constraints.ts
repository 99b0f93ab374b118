/** Stands for "no limit", as JSON cannot hold Infinity. */
export const NO_LIMIT = 1e15;

/** In a route, this stands for a return to the vehicle's own depot, to load again. */
export const RELOAD = 0;

export type Window = [opens: number, closes: number];

/**
 * A break of `duration` that begins within these times. A route owes none if it is over by the later
 * one, or if it sets off when even the latest break would be over.
 */
export interface Break {
  duration: number;
  earliest: number;
  latest: number;
}

export interface VehicleType {
  count: number;
  /** One figure for each dimension of load. */
  capacity: number[];
  /** Nodes. The end is null if the route need not return. */
  start: number;
  end: number | null;
  fixedCost: number;
  costPerDistance: number;
  /** Travel time is this times the duration, or times the distance where there are no durations. */
  pace: number;
  shiftStart: number;
  shiftEnd: number;
  maxDistance: number;
  skills: string[];
  break: Break | null;
  /** A break of `duration` comes before the driver has driven for more than `after`. */
  drivingBreak?: { after: number; duration: number };
  /** A route's duration runs from leaving the depot to its end, with waits and breaks. */
  costPerTime?: number;
  overtime?: { after: number; costPerTime: number };
  maxDuration?: number;
  /** These two count the travel time alone. */
  costPerDriving?: number;
  maxDriving?: number;
  maxStops?: number;
  reload?: { duration: number; trips: number };
  /** Which of a road table's networks it drives on, if not the first. */
  network?: number;
}

/** Goods that one vehicle takes from one customer to another, within a trip. */
export interface Shipment {
  pickup: number;
  delivery: number;
  load: number[];
}

export interface StopRule {
  /** Brought here from the depot. */
  load: number[];
  /** Taken from here to the depot. */
  collect?: number[];
  /** Both of its stops have it. The pickup holds its prize and its carrier's cost. */
  shipment?: Shipment;
  /** Service must begin within these times. */
  opens: number;
  closes: number;
  /** And within one of these, if there are several. They are in order, and apart. */
  windows?: Window[];
  /** Its trip cannot leave the depot sooner. */
  release?: number;
  skills: string[];
  /** What leaving it out adds to the objective; null if it must be served. */
  prize: number | null;
  /** What leaving it out adds to the cost. Its prize is then 0. */
  carrierCost?: number;
  /** The stops with one such number are parts of an order: all are served, or none. */
  partOf?: number;
  /** The type of the one vehicle that it should stay with. A shipment's pickup holds it. */
  keptBy?: number;
  /** It is no customer but one more depot, which keeps its number from an instance file. */
  depot?: true;
}

/** Adds `rate` times the fleet's size times a mean of the vehicles' work to the objective. */
export interface Balance {
  by: 'duration' | 'stops';
  rate: number;
}

/** What real fleets add to the plain problem. With these, `demands` and `capacity` only summarise. */
export interface Constraints {
  /** With several types, route k of a solution belongs to vehicle k, and may be empty. */
  vehicleTypes: VehicleType[];
  /** Customer c's is at index c - 1. */
  stops: StopRule[];
  /** Depots beyond node 0. Their nodes follow the customers'. */
  moreDepots: number;
  /** Row by row, as a distance matrix. A road table has its own. */
  durations: Float64Array | null;
  /** A route makes all its deliveries before it collects anything, and must make one. */
  backhauls?: true;
  /** What each route adds to the objective, where fewer vehicles come before any cost. */
  vehicleWeight?: number;
  /** What a stop adds to the objective if it is not `keptBy` its vehicle, but served by another. */
  moveWeight?: number;
  balance?: Balance;
}

export const PLAIN_VEHICLE: Omit<VehicleType, 'count' | 'capacity'> = {
  start: 0,
  end: 0,
  fixedCost: 0,
  costPerDistance: 1,
  pace: 1,
  shiftStart: 0,
  shiftEnd: NO_LIMIT,
  maxDistance: NO_LIMIT,
  skills: [],
  break: null,
};

/** The index of the type of route `index`'s vehicle; -1 if the fleet has no such vehicle. */
export function typeOfRoute({ vehicleTypes }: Constraints, index: number): number {
  let vehicles = 0;
  if (vehicleTypes.length === 1) return 0;
  return vehicleTypes.findIndex(({ count }) => {
    vehicles += count;
    return index < vehicles;
  });
}

export const fleetSize = ({ vehicleTypes }: Constraints): number =>
  vehicleTypes.reduce((sum, { count }) => sum + count, 0);

/** Whether a route's duration has a cost or a limit, so that the time when it sets off matters. */
export function countsHours({ balance }: Constraints, vehicle: VehicleType): boolean {
  const { costPerTime, overtime, maxDuration } = vehicle;
  return Boolean(
    costPerTime || overtime || maxDuration !== undefined || balance?.by === 'duration',
  );
}

export const customersOf = (route: number[]): number[] => route.filter((node) => node !== RELOAD);

/** A route that knows its vehicle's type, wherever it stands in a list. */
export type TypedRoute = number[] & { type?: number };

export function typedRoutesOf(constraints: Constraints, routes: number[][]): TypedRoute[] {
  return routes.flatMap((route, index) =>
    route.length > 0 ? [Object.assign([...route], { type: typeOfRoute(constraints, index) })] : [],
  );
}

/** Gives each tour the next free vehicle of its type. */
export function inVehicleOrder({ vehicleTypes }: Constraints, tours: TypedRoute[]): number[][] {
  if (vehicleTypes.length === 1) return tours.map((tour) => [...tour]);
  const routes = vehicleTypes.flatMap(({ count }, type) => {
    const own = tours.filter((tour) => tour.type === type);
    return Array.from({ length: count }, (_, vehicle) => [...(own[vehicle] ?? [])]);
  });
  return routes.slice(0, routes.findLastIndex((route) => route.length > 0) + 1);
}
