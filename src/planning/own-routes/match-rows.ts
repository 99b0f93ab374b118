// Finds the day, the vehicle and the order of each row of the planner's routes.
import { quote } from '../../formats/number.ts';
import { likeliest } from '../../problem/messages.ts';
import type { Day } from '../day.ts';
import { CellError } from '../sheets/cells/cell-error.ts';
import { orderOf, parseDate } from '../sheets/cells/dates.ts';
import { normalise } from '../sheets/cells/words.ts';
import { type Findings, listed, onLines } from '../sheets/findings.ts';
import type { Vehicle } from '../sheets/fleet/vehicle.ts';
import type { BadOrder, Order } from '../sheets/order.ts';
import type { RouteRow } from '../sheets/routes/route-row.ts';
import { idFinder, vehicleFinder } from './spellings.ts';

export interface MatchedRow extends Pick<RouteRow, 'action' | 'line'> {
  vehicle: Vehicle;
  order: Order;
  /** It rises at each reload. Undefined if the sheet has said nothing of the vehicle's trips so far. */
  trip?: number;
}

export interface ReadDay {
  day: Day;
  badRows?: BadOrder[];
}

const DEPOT = /^(depot|reload|warehouse|base|hub)$/;
const NO_ORDER = /^(start|end|finish|home|break|lunch|pause)$/;
/** Searching every id for the nearest is slow, and a sheet with more slips than this is another day's. */
const SUGGESTED = 20;

function lookUpsOf({ day, badRows = [] }: ReadDay) {
  const orders = new Map(day.orders.map((order) => [order.id, order]));
  const ids = [...new Set([...orders.keys(), ...badRows.map(({ id }) => id)])];
  return {
    ...{ orders, ids, vehicles: day.vehicles, date: day.orders[0].date },
    findId: idFinder(ids),
    findVehicle: vehicleFinder(day.vehicles),
    stops: [] as MatchedRow[],
    /** How the sheet first names each vehicle. */
    named: new Map<Vehicle, RouteRow>(),
  };
}

type LookUps = ReturnType<typeof lookUpsOf>;

/** Each day's stops, in driving order. A row that fits none is a fault among the findings. */
export function matchRows(
  rows: RouteRow[],
  read: ReadDay[],
  findings: Findings,
  dateOrder = rows.map(({ date = '' }) => orderOf(date)).find(Boolean),
): MatchedRow[][] {
  const days = read.map(lookUpsOf);
  const depots = new Set(days.flatMap(({ vehicles }) => vehicles.map((v) => normalise(v.depot))));
  const passed = { unrouted: [] as RouteRow[], bad: [] as RouteRow[], other: [] as RouteRow[] };
  let slips = 0;
  const meant = (name: string, known: () => string[]): string => {
    const nearest = slips++ < SUGGESTED && likeliest(name, known());
    return nearest ? `did you mean ${quote(nearest)}? Otherwise ` : '';
  };

  function dayOf(row: RouteRow, having: LookUps[]): LookUps | string {
    const dated = having.some(({ date }) => date) && row.date ? onDate(row.date, having) : having;
    if (typeof dated === 'string') return dated;
    const manned = dated.filter(({ findVehicle }) => findVehicle(row.vehicle).length > 0);
    if (manned.length > 1)
      return `${manned.length} of these plans have an order ${quote(row.order)}; add a date column, or plan each by itself`;
    if (manned.length === 1) return manned[0];
    const fleet = dated[0].vehicles.map(({ id }) => id);
    return `the day's fleet has no vehicle or driver ${quote(row.vehicle)}; ${meant(row.vehicle, () => fleet)}add it to the fleet, or use one of ${listed(fleet)}`;
  }

  function onDate(written: string, having: LookUps[]): LookUps[] | string {
    try {
      const date = parseDate(written, dateOrder);
      const found = having.filter((day) => day.date === date);
      return found.length > 0 ? found : `its order is not due on ${date}; correct the date`;
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      // With one day to choose from, the date need not be understood.
      return having.length > 1 ? `the date is ${quote(written)}; ${error.message}` : having;
    }
  }

  /** Gives what is wrong with the row, if anything is. */
  function place(row: RouteRow, having: LookUps[], returns: number): string | undefined {
    const day = dayOf(row, having);
    if (typeof day === 'string') return day;
    const [ids, vehicles] = [day.findId(row.order), day.findVehicle(row.vehicle)];
    if (ids.length > 1) return `${quote(row.order)} may be ${listed(ids)}; write the id in full`;
    if (vehicles.length > 1)
      return `${quote(row.vehicle)} may be ${listed(vehicles.map(({ id }) => id))}; write the vehicle's id`;
    const [vehicle, order] = [vehicles[0], day.orders.get(ids[0])];
    const first = day.named.get(vehicle) ?? row;
    day.named.set(vehicle, first);
    if (first.vehicle.toLowerCase() !== row.vehicle.toLowerCase())
      return `line ${first.line} calls this vehicle ${quote(first.vehicle)}; use one name for it`;
    const trip = row.trip === undefined && returns === 0 ? undefined : (row.trip ?? 1) + returns;
    if (order) day.stops.push({ vehicle, order, trip, action: row.action, line: row.line });
    else passed.bad.push(row);
    return undefined;
  }

  let returns = 0;
  let previous: RouteRow | undefined;
  for (const row of rows) {
    if (row.vehicle.toLowerCase() !== previous?.vehicle.toLowerCase() || row.date !== previous.date)
      [returns, previous] = [0, undefined];
    const having = days.filter(({ findId }) => findId(row.order).length > 0);
    const word = normalise(row.order);
    if (having.length === 0 && word && (DEPOT.test(word) || depots.has(word))) {
      if (previous) returns++;
    } else if (having.length === 0 && NO_ORDER.test(word)) passed.other.push(row);
    else if (!row.vehicle) passed.unrouted.push(row);
    else {
      const fault =
        having.length > 0
          ? place(row, having, returns)
          : `there is no order ${quote(row.order)}; ${meant(row.order, () => days.flatMap(({ ids }) => ids))}add it to the orders, or remove the row`;
      if (fault) findings.fault(row.line, fault);
      previous = row;
    }
  }
  if (passed.unrouted.length > 0)
    findings.warn(`passing over ${onLines(passed.unrouted)}, where no vehicle is named`);
  if (passed.bad.length > 0)
    findings.warn(`passing over ${onLines(passed.bad)}, for orders that could not be read`);
  if (passed.other.length > 0) findings.note(`taking ${onLines(passed.other)} for no order`);
  return days.map(({ stops }) => stops);
}
