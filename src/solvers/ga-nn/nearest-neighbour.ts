import type { DistanceFunction } from '../../problem/distances.ts';

/** Orders the first `count` stops in place: from the depot, always on to the closest one left. */
export function orderByNearestNeighbour(
  stops: Int32Array | number[],
  count: number,
  distance: DistanceFunction,
): void {
  let at = 0;
  for (let position = 0; position < count - 1; position++) {
    let nearest = position;
    let least = distance(at, stops[position]);
    for (let other = position + 1; other < count; other++) {
      const length = distance(at, stops[other]);
      // Ties go to the lower number, so that the order depends on the set alone.
      if (length < least || (length === least && stops[other] < stops[nearest])) {
        least = length;
        nearest = other;
      }
    }
    at = stops[nearest];
    stops[nearest] = stops[position];
    stops[position] = at;
  }
}
