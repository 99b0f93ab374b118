import type { BasemapKind } from './basemap.ts';
import type { Projection } from './projection.ts';
import { visibleRing, visibleRuns } from './shape.ts';
import { metresAPixel } from './street-scene.ts';
import { LINE_STYLES, RIVER, TOWN_STYLES } from './street-styles.ts';
import type { Street, Streets } from './streets.ts';

/** What a driver finds the way by, from the most telling, each with its most of the points left. */
const SHARES: [BasemapKind, number][] = [
  ['sea', 0.4],
  ['motorway', 0.5],
  ['primary', 0.7],
  ['water', 0.2],
  ['river', 0.1],
  ['secondary', 0.8],
  ['rail', 0.1],
  ['tertiary', 1],
  ['street', 1],
  ['service', 1],
];
/** In pixels. */
const LEAST_SIZE = 2;

const drawnFrom = (kind: BasemapKind): number =>
  kind === 'river'
    ? RIVER.from
    : (LINE_STYLES.find((line) => line.kind === kind)?.from ?? Infinity);

const sorted = new WeakMap<Street[], Street[]>();

/** Sorted once for all the maps that are cut from them. */
function largestFirst(streets: Street[]): Street[] {
  const list = sorted.get(streets) ?? streets.toSorted((a, b) => b.shape.size - a.shape.size);
  sorted.set(streets, list);
  return list;
}

/** What shows in the frame, in at most so many points. Small and minor streets go first. */
export function thinStreets(streets: Streets, frame: Projection, mostPoints: number): Streets {
  const all = (kind: BasemapKind): Street[] => streets.kinds.get(kind) ?? [];
  const kinds = new Map(TOWN_STYLES.map(({ kind }) => [kind, all(kind)]));
  let left = mostPoints;
  for (const [kind, share] of SHARES) {
    if (metresAPixel(frame) > drawnFrom(kind)) continue;
    const floor = left * (1 - share);
    const kept: Street[] = [];
    for (const street of largestFirst(all(kind))) {
      if (street.shape.size * frame.pixelsAUnit < LEAST_SIZE) break;
      if (!street.shape.mayShowIn(frame)) continue;
      const line = street.shape.pointsIn(frame);
      const isRing = kind === 'sea' || kind === 'water';
      const runs = isRing ? [visibleRing(line, frame)] : visibleRuns(line, frame);
      const points = runs.reduce((sum, run) => sum + run.length, 0);
      if (left - points < floor) break;
      left -= points;
      if (points > 0) kept.push(street);
    }
    kinds.set(kind, kept);
  }
  return { ...streets, kinds };
}
