import {
  type Constraints,
  NO_LIMIT,
  PLAIN_VEHICLE,
  type VehicleType,
} from '../../problem/constraints.ts';
import { InputError } from '../../problem/input-error.ts';
import type { Problem } from '../../problem/problem.ts';
import { parseNonNegative, parseNumber } from '../number.ts';
import { type Document, words } from './document.ts';
import { type Numbering, readNodeTable } from './node-table.ts';

const FLEET_SECTIONS = [
  'CAPACITY_SECTION',
  'VEHICLES_FIXED_COST_SECTION',
  'VEHICLES_UNIT_DISTANCE_COST_SECTION',
];

/** A section with one row a vehicle: its number, then a value. */
export function readVehicleValues(document: Document, name: string): number[] | undefined {
  const section = document.sections.get(name);
  if (!section) return undefined;
  const stated = document.fields.get('VEHICLES')?.text;
  if (Number(stated) !== section.rows.length) {
    throw new InputError(
      `${name} has ${section.rows.length} rows, and VEHICLES is ${stated ?? 'missing'}; give each vehicle one row`,
      section.place,
    );
  }
  return section.rows.map((row, index) => {
    const [id, value, ...rest] = words(row);
    if (
      value === undefined ||
      rest.length > 0 ||
      parseNumber(id, 'the vehicle', row.place) !== index + 1
    ) {
      throw new InputError(`this row of ${name} must be "${index + 1} value"`, row.place);
    }
    return parseNonNegative(value, `the value for vehicle ${id}`, row.place);
  });
}

function readWindows(document: Document, numbering: Numbering): Float64Array | undefined {
  const section = document.sections.get('TIME_WINDOW_SECTION');
  if (!section) return undefined;
  const names = ['earliest', 'latest'];
  const { values, rows } = readNodeTable(section, numbering, { names, parse: parseNonNegative });
  const reversed = rows.find((_, node) => values[2 * node] > values[2 * node + 1]);
  if (reversed) {
    throw new InputError(
      `the window of node ${reversed.id} closes before it opens; swap its times`,
      reversed.place,
    );
  }
  return values;
}

/** Time windows and a mixed fleet, if the file has either. The depot's window is every shift. */
export function readConstraints(
  document: Document,
  numbering: Numbering,
  problem: Problem,
): Constraints | undefined {
  const windows = readWindows(document, numbering);
  const [capacities, fixedCosts, unitCosts] = FLEET_SECTIONS.map((name) =>
    readVehicleValues(document, name),
  );
  const listed = capacities ?? fixedCosts ?? unitCosts;
  if (!windows && !listed) return undefined;
  if (problem.maxRouteLength !== null && problem.serviceTimes.some((time) => time > 0)) {
    throw new InputError(
      'beside time windows or a mixed fleet, DISTANCE may or may not count the service times; remove one of the two',
      document.fields.get('DISTANCE')?.place,
    );
  }
  const vehicleTypes: VehicleType[] = [];
  for (const index of (listed ?? [0]).keys()) {
    const vehicle: VehicleType = {
      ...PLAIN_VEHICLE,
      // Without a list, VEHICLES alone limits the fleet.
      count: listed ? 1 : problem.customers,
      capacity: [capacities?.[index] ?? problem.capacity],
      fixedCost: fixedCosts?.[index] ?? 0,
      costPerDistance: unitCosts?.[index] ?? 1,
      shiftStart: windows?.[0] ?? 0,
      shiftEnd: windows?.[1] ?? NO_LIMIT,
      maxDistance: problem.maxRouteLength ?? NO_LIMIT,
    };
    const last = vehicleTypes.at(-1);
    if (last && JSON.stringify({ ...last, count: 1 }) === JSON.stringify(vehicle)) last.count++;
    else vehicleTypes.push(vehicle);
  }
  const stops = [...problem.demands.subarray(1)].map((demand, index) => ({
    load: [demand],
    opens: windows?.[2 * index + 2] ?? 0,
    closes: windows?.[2 * index + 3] ?? NO_LIMIT,
    skills: [],
    prize: null,
  }));
  return { vehicleTypes, stops, moreDepots: 0, durations: null };
}
