import { type Constraints, RELOAD, type VehicleType } from '../../problem/constraints.ts';
import { loadsAlong, peakOf } from '../../problem/trips.ts';

/** The route in the shortest runs of stops that leave no shipment on board. */
function unbrokenRuns({ stops }: Constraints, route: number[]): number[][] {
  const runs: number[][] = [];
  const awaited = new Set<number>();
  for (const node of route) {
    if (awaited.size === 0) runs.push([]);
    runs[runs.length - 1].push(node);
    awaited.delete(node);
    const { shipment } = stops[node - 1];
    if (shipment?.pickup === node) awaited.add(shipment.delivery);
  }
  return runs;
}

/** Goes back to the depot wherever the next stop would overload the vehicle, while it has trips left. */
export function inferReloads(
  constraints: Constraints,
  { capacity, reload }: VehicleType,
  route: number[],
): number[] {
  if (!reload) return route;
  const fits = (trip: number[]): boolean =>
    peakOf(loadsAlong(constraints, trip)).every((load, at) => load <= capacity[at] * (1 + 1e-11));
  const trips: number[][] = [[]];
  for (const run of unbrokenRuns(constraints, route)) {
    const trip = trips[trips.length - 1];
    if (trip.length > 0 && trips.length < reload.trips && !fits([...trip, ...run])) trips.push(run);
    else trip.push(...run);
  }
  return trips.flatMap((trip, at) => (at > 0 ? [RELOAD, ...trip] : trip));
}
