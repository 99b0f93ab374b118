import Flatbush from 'flatbush';
import { coordinatesOf } from '../../problem/coordinates.ts';
import { type DistanceFunction, distanceFunction } from '../../problem/distances.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Search } from '../stopping/search.ts';

/** Up to this many customers, looking at every pair is quicker than a spatial index. */
const FEW_CUSTOMERS = 1200;

/** On roads the nearest on the map may lie across a river, so this many are ranked for each one kept. */
const CANDIDATES_ON_ROADS = 3;

/** `count` near customers for each node, nearest first. The depot's row is unused. */
export interface Neighbours {
  count: number;
  nodes: Int32Array;
}

function spatialIndex(problem: Problem): { index: Flatbush; x: Float64Array; y: Float64Array } {
  const { x, y } = coordinatesOf(problem);
  const index = new Flatbush(problem.customers, 8);
  for (let node = 1; node <= problem.customers; node++) index.add(x[node], y[node]);
  index.finish();
  return { index, x, y };
}

/** The customers along a Hilbert curve, so that near ones mostly come together. */
export function spatialOrder(problem: Problem): number[] {
  const { index } = spatialIndex(problem);
  return index.search(-Infinity, -Infinity, Infinity, Infinity).map((item) => item + 1);
}

/** For each node, the customers that lie nearest to it on the map, whatever the metric. The depot has none. */
export function nearestOnMap(problem: Problem, count: number): number[][] {
  const { index, x, y } = spatialIndex(problem);
  const others = (node: number): number[] =>
    index
      .neighbors(x[node], y[node], count + 1)
      .map((item) => item + 1)
      .filter((other) => other !== node);
  return Array.from({ length: problem.customers + 1 }, (_, node) => (node > 0 ? others(node) : []));
}

function bothWays({ distances }: Problem): DistanceFunction {
  const oneWay = distanceFunction(distances);
  return distances.kind !== 'points' ? (a, b) => oneWay(a, b) + oneWay(b, a) : oneWay;
}

/** Undefined if the time runs out first. `apart` ranks them, and must grow with the distance. */
export function findNeighbours(
  problem: Problem,
  most: number,
  search: Search,
  apart: DistanceFunction = bothWays(problem),
): Neighbours | undefined {
  const { customers, distances } = problem;
  const count = Math.min(most, customers - 1);
  const nodes = new Int32Array((customers + 1) * count);
  const everyone = Array.from({ length: customers }, (_, item) => item);
  const spatial =
    distances.kind !== 'matrix' && customers > FEW_CUSTOMERS ? spatialIndex(problem) : undefined;
  const candidates = distances.kind === 'roads' ? CANDIDATES_ON_ROADS * count : count + 1;
  const lengths = new Float64Array(count);
  for (let node = 1; node <= customers && count > 0; node++) {
    const row = nodes.subarray(node * count);
    lengths.fill(Infinity);
    const items =
      spatial?.index.neighbors(spatial.x[node], spatial.y[node], candidates) ?? everyone;
    // Starting at the node itself meets the near ones first, which then keep the rest out.
    const first = spatial ? 0 : Math.max(0, node - (count >> 1));
    for (let step = 0; step < items.length; step++) {
      const other = items[(first + step) % items.length] + 1;
      const length = apart(node, other);
      if (other === node || length >= lengths[count - 1]) continue;
      let rank = count - 1;
      for (; rank > 0 && lengths[rank - 1] > length; rank--) {
        lengths[rank] = lengths[rank - 1];
        row[rank] = row[rank - 1];
      }
      lengths[rank] = length;
      row[rank] = other;
    }
    if (node % 128 === 0 && !search.mayGoOn()) return undefined;
  }
  return { count, nodes };
}

/** Up to `size` customers around `seed`: its neighbours, then theirs. */
export function region({ count, nodes }: Neighbours, seed: number, size: number): number[] {
  const found = new Set([seed]);
  for (const customer of found) {
    for (let rank = 0; rank < count / 2 && found.size < size; rank++) {
      found.add(nodes[customer * count + rank]);
    }
  }
  return [...found];
}
