// What a request would plan, with nothing solved or stored.
import { InputError } from '../problem/input-error.ts';
import { type Batch, newTranscript } from './batch.ts';
import { rounded, total } from './figures.ts';
import { leads } from './order-stops.ts';
import { type PlanRequest, preparePlans } from './prepare-plans.ts';
import type { RoadContext } from './roads/road-source.ts';
import type { SheetReading } from './sheets/reading.ts';

export interface DayTotals {
  name: string;
  date: string | null;
  orders: number;
  /** Of those, the ones that no vehicle could serve, and the bad rows. */
  unservable: number;
  vehicles: number;
  /** The fleet's figure is for one trip of each vehicle. */
  loads: { dimension: string; unit: string; orders: number; fleet: number }[];
  service_hours: number;
  /** Null if some vehicle has no limit on its day. */
  shift_hours: number | null;
  /** The planner's own routes, if any were given. Their cost must wait for the real roads. */
  own_routes?: { vehicles: number; served: number };
}

export interface Preview {
  sheets: SheetReading[];
  days: DayTotals[];
  errors: string[];
  warnings: string[];
  notes: string[];
}

const SHEETS: SheetReading['sheet'][] = ['orders', 'fleet', 'routes'];

function totalsOf({ manifest, problem, units = [] }: Batch['plans'][number]): DayTotals {
  const { name, date, dimensions, vehicles, unservable, badRows = [] } = manifest;
  const orders = [...manifest.orders.filter(leads), ...unservable.map(({ order }) => order)];
  const hours = vehicles.map(
    ({ shiftStart = 0, shiftEnd = Infinity, maxMinutes = Infinity }) =>
      Math.min(shiftEnd - shiftStart, maxMinutes) / 60,
  );
  const own = manifest.ownRoutes?.routes;
  return {
    name,
    date,
    orders: new Set(orders.map(({ id }) => id)).size + badRows.length,
    unservable: unservable.length + badRows.length,
    vehicles: vehicles.length,
    loads: dimensions.map((dimension, at) => ({
      dimension,
      unit: units[at] ?? '',
      orders: total(orders, ({ load }) => load[dimension]),
      fleet: rounded(
        total(problem.constraints.vehicleTypes, ({ count, capacity }) => count * capacity[at]),
        3,
      ),
    })),
    service_hours: rounded(
      total(
        [...manifest.orders, ...unservable.map(({ order }) => order)],
        ({ serviceMinutes }) => serviceMinutes,
      ) / 60,
    ),
    shift_hours: hours.includes(Infinity) ? null : rounded(total(hours, (some) => some)),
    own_routes: own && {
      vehicles: own.length,
      served: new Set(own.flatMap((route) => route.orders)).size,
    },
  };
}

/** The sheets' readings come even with errors, as that is when they are needed most. */
export async function previewPlans(request: PlanRequest, context: RoadContext): Promise<Preview> {
  const transcript = { ...newTranscript(), sheets: [] as SheetReading[] };
  const { days, faults } = await preparePlans(
    { ...request, strict: false },
    { ...context, rough: true, now: new Date(), transcript },
  ).catch((error: unknown) => {
    if (error instanceof InputError) return { days: [], faults: [error.message] };
    throw error;
  });
  const warnings = [...transcript.warnings];
  const refusal = request.strict && warnings.length > 0 ? ['--strict allows no warning'] : [];
  return {
    sheets: transcript.sheets.sort((a, b) => SHEETS.indexOf(a.sheet) - SHEETS.indexOf(b.sheet)),
    days: days.map(totalsOf),
    errors: [...faults.flatMap((fault) => fault.split('\n')), ...refusal],
    warnings,
    notes: [...transcript.notes],
  };
}
