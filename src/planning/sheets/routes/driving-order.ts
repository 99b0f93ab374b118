import { quote } from '../../../formats/number.ts';
import { groupedBy } from '../../places.ts';
import type { Findings } from '../findings.ts';
import type { RouteRow } from './route-row.ts';

/** Orders at one door may share a number, on rows that follow each other. Otherwise the count has begun again. */
function byNumber(trip: RouteRow[], findings: Findings): RouteRow[] {
  if (trip.every(({ stop }) => stop === undefined)) return trip;
  const lines = new Map<number, number>();
  for (const [at, { stop, vehicle, line }] of trip.entries()) {
    if (stop === undefined)
      findings.fault(line, `it has no stop number, as others of ${quote(vehicle)} do; fill it in`);
    else if (lines.has(stop) && trip[at - 1].stop !== stop)
      findings.fault(
        line,
        `line ${lines.get(stop)} is also stop ${stop} of ${quote(vehicle)}; give each stop its own number, or tell the trips apart in a column headed "trip"`,
      );
    else lines.set(stop, line);
  }
  return trip.toSorted((a, b) => Number(a.stop) - Number(b.stop));
}

/** Each vehicle's rows together: by trip and stop number, or else as they stand. */
export function inDrivingOrder(
  rows: RouteRow[],
  asTheyStand: boolean,
  findings: Findings,
): RouteRow[] {
  const routes = groupedBy(rows, ({ vehicle, date = '' }) => `${date}\n${vehicle.toLowerCase()}`);
  return [...routes.values()].flatMap((route) =>
    asTheyStand || !route[0].vehicle
      ? route
      : [...groupedBy(route, ({ trip = 1 }) => trip).values()]
          .sort(([a], [b]) => (a.trip ?? 1) - (b.trip ?? 1))
          .flatMap((trip) => byNumber(trip, findings)),
  );
}
