import type { Constraints, StopRule, VehicleType } from './constraints.ts';

const OF_VEHICLES = {
  drivingBreak: 'breaks by driving time',
  costPerTime: 'an hourly cost',
  overtime: 'overtime',
  maxDuration: 'a longest day',
  costPerDriving: 'a cost of driving time',
  maxDriving: 'a limit on driving time',
  maxStops: 'a limit on stops',
  reload: 'reloads',
} satisfies Partial<Record<keyof VehicleType, string>>;

const OF_STOPS = {
  depot: 'several depots',
  shipment: 'shipments',
  collect: 'pickups',
  windows: 'several time windows',
  release: 'release times',
  carrierCost: "a carrier's price",
  partOf: 'split orders',
} satisfies Partial<Record<keyof StopRule, string>>;

const OF_PROBLEMS = {
  backhauls: 'backhauls',
  vehicleWeight: 'fewest vehicles first',
  moveWeight: 'keeping orders with their drivers',
  balance: 'balanced routes',
} satisfies Partial<Record<keyof Constraints, string>>;

function used<Holder>(names: Partial<Record<keyof Holder, string>>, holders: Holder[]): string[] {
  return (Object.entries(names) as [keyof Holder, string][])
    .filter(([field]) => holders.some((holder) => holder[field] !== undefined))
    .map(([, name]) => name);
}

/** The names of the rules in use that release 1.0 does not know. */
export function laterRules(constraints: Constraints): string[] {
  return [
    ...used<Constraints>(OF_PROBLEMS, [constraints]),
    ...used<StopRule>(OF_STOPS, constraints.stops),
    ...used<VehicleType>(OF_VEHICLES, constraints.vehicleTypes),
  ];
}
