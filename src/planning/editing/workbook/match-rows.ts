// Finds each row of a handed-back sheet among the stops that it was written with.
import { InputError } from '../../../problem/input-error.ts';
import type { Manifest } from '../../manifest.ts';
import type { Plan } from '../../plan-fields.ts';
import type { RouteRow } from '../../sheets/routes/route-row.ts';
import type { RouteSheet } from '../../sheets/routes/route-sheet.ts';
import { stopsNamed, stopsOfOrder, vehicleNamed } from '../names.ts';

export interface MatchedRow extends RouteRow {
  /** As it was written; `rank` is its place among all rows. Undefined for an order that has been added. */
  was?: { rank: number; vehicle: string; stop: number; trip: number };
}

/** In the sheet's order, with the plan's own spelling of each name. A row with no vehicle is left out. */
export function matchRows(
  { rows, file }: RouteSheet,
  plan: Plan,
  manifest: Manifest,
): MatchedRow[] {
  const written = plan.routes
    .flatMap(({ vehicle, stops }) =>
      stops.map(({ id, action, trip }, at) => ({ id, action, vehicle, trip, stop: at + 1 })),
    )
    .map((stop, rank) => ({ ...stop, rank }));
  const unclaimed = new Set(written);
  const faults: string[] = [];
  const lines = new Map<number, number[]>();
  const named = rows
    .filter(({ vehicle }) => vehicle)
    .sort((a, b) => a.line - b.line)
    .flatMap((row): MatchedRow | [] => {
      try {
        const nodes = row.action ? stopsNamed(manifest, row) : stopsOfOrder(manifest, row.order);
        const earlier = lines.get(nodes[0]) ?? [];
        lines.set(nodes[0], [...earlier, row.line]);
        if (earlier.length >= nodes.length)
          throw new InputError(
            `${row.order} is also on line ${earlier[0]}; delete one of the rows`,
          );
        const vehicle = manifest.vehicles[vehicleNamed(manifest, row.vehicle)].id;
        return { ...row, vehicle, order: manifest.orders[nodes[0] - 1].id };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(new InputError(error.message, { file, line: row.line }).message);
        return [];
      }
    });
  if (faults.length > 0) throw new InputError(faults.join('\n'));
  // Of an order's several stops, a row is likeliest the one whose vehicle and number it still has.
  for (const exactly of [true, false])
    for (const row of named.filter(({ was }) => !was)) {
      const was = [...unclaimed].find(
        ({ id, action, vehicle, stop }) =>
          id === row.order &&
          action === (row.action ?? action) &&
          (!exactly || (vehicle === row.vehicle && stop === row.stop)),
      );
      if (was) unclaimed.delete(was);
      row.was = was;
    }
  return named;
}
