// Hands a problem's distances and travel times to the planning kernel.
import { distanceFunction } from '../../../problem/distances.ts';
import type { ConstrainedProblem } from '../../../problem/itinerary.ts';
import { nodeCount } from '../../../problem/problem.ts';
import type { RoadTable } from '../../../problem/road-table.ts';
import type { Features } from '../webassembly.ts';
import { copy, type Exports } from './exports.ts';
import { PLANE_ROUNDINGS } from './features.ts';

/** The last column, for routes that need not return, and the diagonal stay 0. */
function tabulate(kernel: Exports, problem: ConstrainedProblem, { DURATIONS }: Features): number {
  const nodes = nodeCount(problem);
  const distance = distanceFunction(problem.distances);
  const durations = DURATIONS ? problem.constraints.durations : null;
  const width = durations ? 2 : 1;
  const address = kernel.allocate(8 * width * nodes * (nodes + 1));
  const table = new Float64Array(kernel.memory.buffer, address, width * nodes * (nodes + 1));
  for (let from = 0; from < nodes; from++) {
    for (let to = 0, cell = width * from * (nodes + 1); to < nodes; to++, cell += width) {
      if (to === from) continue;
      table[cell] = distance(from, to);
      if (durations) table[cell + 1] = durations[from * nodes + to];
    }
  }
  return address;
}

/** See planning-kernel/roads.ts for what each node's four numbers are. */
function defineRoads(kernel: Exports, { places, zones, rows, columns }: RoadTable): void {
  const width = Math.round(Math.sqrt(columns.length));
  const entries = [...places].flatMap((at) => [rows[at], width * zones[at], zones[at], at]);
  kernel.defineNetwork(places.length, copy(kernel, Int32Array.from(entries)), 0);
  kernel.defineRoads(copy(kernel, columns), zones.length);
}

/** Call it after the types, and before the stops. */
export function assignNetworks(
  kernel: Exports,
  { distances, constraints }: ConstrainedProblem,
): void {
  if (distances.kind !== 'roads') return;
  const addresses = distances.networks.map((cells) => copy(kernel, cells));
  kernel.assumeNetwork(addresses[0]);
  for (const [index, { network = 0 }] of constraints.vehicleTypes.entries())
    kernel.assignNetwork(index, addresses[network]);
}

export function defineNetwork(
  kernel: Exports,
  problem: ConstrainedProblem,
  features: Features,
): void {
  const { distances } = problem;
  const nodes = nodeCount(problem);
  if (distances.kind === 'roads') defineRoads(kernel, distances);
  else if (features.TABLE) kernel.defineNetwork(nodes, tabulate(kernel, problem, features), 0);
  else if (features.PLANE && distances.kind === 'points') {
    kernel.defineNetwork(nodes, copy(kernel, distances.points), 0);
    kernel.defineRounding(...(PLANE_ROUNDINGS[distances.rounding] ?? [1, 0]));
  } else if (features.SPHERE && distances.kind === 'points') {
    const radius = Math.hypot(...distances.points.subarray(0, 3));
    kernel.defineNetwork(nodes, copy(kernel, distances.points), radius);
  } else kernel.defineNetwork(nodes, 0, 0);
}
