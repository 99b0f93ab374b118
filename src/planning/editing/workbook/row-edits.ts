// What a dispatcher meant by moving a sheet's rows, or by changing their vehicles and numbers.
import { InputError } from '../../../problem/input-error.ts';
import type { Manifest } from '../../manifest.ts';
import type { Plan } from '../../plan-fields.ts';
import type { RouteSheet } from '../../sheets/routes/route-sheet.ts';
import { longestRising } from '../differences.ts';
import type { PlanEdit } from '../edit-fields.ts';
import { type MatchedRow, matchRows } from './match-rows.ts';

type Refuse = (row: MatchedRow, message: string) => never;

/** If more than this share of the rows stand among another vehicle's, the sheet has been sorted. */
const SORTED_SHARE = 0.25;
const FEW_ROWS = 3;

const keepsVehicle = ({ was, vehicle }: MatchedRow): boolean => was?.vehicle === vehicle;
const isRenumbered = ({ was, stop }: MatchedRow): boolean =>
  stop !== undefined && stop !== was?.stop;

/** The most rows that can have stayed where they were. Two that swapped can be read either way. */
function unmoved(rows: MatchedRow[], leaning: 'early' | 'late'): Set<MatchedRow> {
  const candidates = rows.filter(keepsVehicle);
  if (leaning === 'late') candidates.reverse();
  const sign = leaning === 'late' ? -1 : 1;
  const rising = longestRising(candidates.map(({ was }) => sign * Number(was?.rank)));
  return new Set(candidates.filter((_, at) => rising.has(at)));
}

/** For each row, the vehicles of the nearest unmoved rows above and below it. */
function surroundings(rows: MatchedRow[], still: Set<MatchedRow>): string[][] {
  const nearest = (some: MatchedRow[]): (string | undefined)[] => {
    let last: string | undefined;
    return some.map((row) => {
      if (still.has(row)) last = row.vehicle;
      return last;
    });
  };
  const below = nearest(rows.toReversed()).reverse();
  return nearest(rows).map((above, at) => [...new Set([above ?? [], below[at] ?? []].flat())]);
}

/** A changed cell decides. Otherwise a row that was put among another vehicle's goes to that one. */
function vehiclesOf(rows: MatchedRow[], still: Set<MatchedRow>): (string | undefined)[] {
  const standing = new Set([...still].map(({ vehicle }) => vehicle));
  return surroundings(rows, still).map((around, at) => {
    const row = rows[at];
    if (!keepsVehicle(row) || around.includes(row.vehicle)) return row.vehicle;
    const inside =
      rows.slice(0, at).some((other) => still.has(other)) &&
      rows.slice(at).some((other) => still.has(other));
    // All of a vehicle's rows may have been moved as a block, to between two others or to either end.
    if (!standing.has(row.vehicle) && !(inside && around.length === 1)) return row.vehicle;
    return around.length === 1 ? around[0] : undefined;
  });
}

function settleVehicles(rows: MatchedRow[], refuse: Refuse): string[] {
  const [early, late] = (['early', 'late'] as const).map((leaning) =>
    vehiclesOf(rows, unmoved(rows, leaning)),
  );
  const strays = rows.filter(({ vehicle }, at) => early[at] !== vehicle);
  if (strays.length > Math.max(FEW_ROWS, SORTED_SHARE * rows.length))
    refuse(
      strays[0],
      "so many rows stand among another vehicle's that the tab looks sorted; sort it by vehicle and stop, or write each moved row's new vehicle in it",
    );
  return rows.map((row, at) => {
    const vehicle = early[at];
    if (vehicle !== undefined && vehicle === late[at]) return vehicle;
    return refuse(
      row,
      `the rows of two vehicles meet here, so ${row.order} could be meant for either; write the new vehicle in each row that you moved`,
    );
  });
}

/** By their numbers if some were changed, where a changed number goes before the stop that has it. */
function inSequence(own: MatchedRow[], still: Set<MatchedRow>, refuse: Refuse): MatchedRow[] {
  if (!own.some(isRenumbered)) return own;
  const numbered = own.filter((row) => isRenumbered(row) || still.has(row));
  // A stop that goes to a later number goes behind the one that had it, which moves up.
  const placeOf = (row: MatchedRow): number => {
    const { stop = 0, was } = row;
    if (!isRenumbered(row) || !Number.isInteger(stop)) return stop;
    return stop + (keepsVehicle(row) && stop > Number(was?.stop) ? 0.1 : -0.1);
  };
  const sorted = numbered.toSorted((a, b) => placeOf(a) - placeOf(b));
  if (sorted.every((row, at) => row === numbered[at])) return own;
  const moved = own.find((row) => !numbered.includes(row));
  if (moved)
    refuse(
      moved,
      `${moved.order} was moved, and other stops of its vehicle were renumbered; do one or the other, or number them all`,
    );
  return sorted;
}

/** A moved row's own trip is that of its old place, so it takes its neighbour's unless it was changed. */
function withTrips(
  own: MatchedRow[],
  still: Set<MatchedRow>,
): { order: string; action?: MatchedRow['action']; trip?: number }[] {
  const stated = (row: MatchedRow): boolean =>
    row.trip !== undefined &&
    ((still.has(row) && !isRenumbered(row)) || row.trip !== row.was?.trip);
  if (!own.some(stated))
    return own.map(({ order, action, trip, was }) => ({ order, action, trip: trip ?? was?.trip }));
  return own.map((row, at) => {
    const [above, below] = [own.slice(0, at + 1).findLast(stated), own.slice(at).find(stated)];
    const fits =
      own[0].vehicle === row.was?.vehicle &&
      row.trip === below?.trip &&
      own.slice(at, own.indexOf(below ?? row)).every(({ trip }) => trip === row.trip);
    return { order: row.order, action: row.action, trip: (fits || !above ? below : above)?.trip };
  });
}

export function editsOfRows(sheet: RouteSheet, plan: Plan, manifest: Manifest): PlanEdit[] {
  const refuse: Refuse = ({ line }, message) => {
    throw new InputError(message, { file: sheet.file, line });
  };
  const rows = matchRows(sheet, plan, manifest);
  if (rows.length === 0 && plan.routes.length > 0)
    throw new InputError('no row has a vehicle and an order; hand back the whole tab', sheet);
  const vehicles = settleVehicles(rows, refuse);
  const still = unmoved(rows, 'early');
  const standing = new Set([...still].map(({ vehicle }) => vehicle));
  const around = surroundings(rows, still);
  const several = (row: MatchedRow): boolean =>
    rows.filter(({ order }) => order === row.order).length > 1;
  // Such a row has only been given another vehicle, and says nothing of where on its route.
  const unplaced = rows.filter(
    (row, at) =>
      !keepsVehicle(row) &&
      standing.has(row.vehicle) &&
      !around[at].includes(row.vehicle) &&
      !isRenumbered(row),
  );
  const split = unplaced.find(
    (row) => several(row) && manifest.orders.some(({ id, parts }) => id === row.order && parts),
  );
  if (split)
    refuse(
      split,
      `${split.order} is split; move its row to its place among those of ${split.vehicle}`,
    );
  const names = new Set([...plan.routes.map(({ vehicle }) => vehicle), ...vehicles]);
  const routes = [...names].map((vehicle) => {
    const own = rows.filter((row, at) => vehicles[at] === vehicle && !unplaced.includes(row));
    return { vehicle, stops: withTrips(inSequence(own, still, refuse), still) };
  });
  const moves = new Map(
    unplaced.map(({ order, vehicle }) => [
      `${order}\n${vehicle}`,
      { type: 'move', order, vehicle } as const,
    ]),
  );
  return [{ type: 'routes', routes }, ...moves.values()];
}
