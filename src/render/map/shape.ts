import type { Point } from './drawing.ts';
import type { Plane } from './plane.ts';
import { decodePolyline } from './polyline.ts';
import type { Projection } from './projection.ts';
import { significanceOf } from './significance.ts';

/** A bend of fewer pixels is not drawn. */
const UNSEEN = 0.5;
/** A wide line that passes so many pixels outside the frame still shows. */
const BLEED = 16;

/** A line in the plane that gives only as many points as a view can show. */
export class Shape {
  readonly #line: number[];
  readonly #low: Point = [Infinity, Infinity];
  readonly #high: Point = [-Infinity, -Infinity];
  #weights: Float64Array | undefined;

  constructor(polyline: string, decimals: number, plane: Plane) {
    const line = decodePolyline(polyline, decimals);
    for (let at = 0; at < line.length; at += 2) {
      const point = plane.pointOf(line[at], line[at + 1]);
      for (let axis = 0; axis < 2; axis++) {
        line[at + axis] = point[axis];
        this.#low[axis] = Math.min(this.#low[axis], point[axis]);
        this.#high[axis] = Math.max(this.#high[axis], point[axis]);
      }
    }
    this.#line = line;
  }

  get first(): Point {
    return [this.#line[0], this.#line[1]];
  }

  get last(): Point {
    return this.#line.slice(-2) as Point;
  }

  get corners(): Point[] {
    return [this.#low, this.#high];
  }

  /** Its width or its height, whichever is more. */
  get size(): number {
    return Math.max(this.#high[0] - this.#low[0], this.#high[1] - this.#low[1]);
  }

  mayShowIn({ zero, pixelsAUnit, width, height }: Projection): boolean {
    return (
      zero[0] + pixelsAUnit * this.#high[0] > -BLEED &&
      zero[0] + pixelsAUnit * this.#low[0] < width + BLEED &&
      zero[1] - pixelsAUnit * this.#low[1] > -BLEED &&
      zero[1] - pixelsAUnit * this.#high[1] < height + BLEED
    );
  }

  /** In pixels, and within `blur` of them from the whole line. */
  pointsIn({ zero, pixelsAUnit }: Projection, blur = UNSEEN): Point[] {
    const line = this.#line;
    this.#weights ??= significanceOf(line);
    const least = blur / pixelsAUnit;
    const points: Point[] = [];
    for (let at = 0; at < line.length; at += 2)
      if (this.#weights[at >> 1] > least)
        points.push([zero[0] + pixelsAUnit * line[at], zero[1] - pixelsAUnit * line[at + 1]]);
    return points;
  }
}

/** The runs of a line that may cross the frame. */
export function visibleRuns(points: Point[], { width, height }: Projection): Point[][] {
  const runs: Point[][] = [];
  for (let at = 1, joined = false; at < points.length; at++) {
    const [from, to] = [points[at - 1], points[at]];
    const hidden =
      Math.max(from[0], to[0]) < -BLEED ||
      Math.max(from[1], to[1]) < -BLEED ||
      Math.min(from[0], to[0]) > width + BLEED ||
      Math.min(from[1], to[1]) > height + BLEED;
    if (!hidden && !joined) runs.push([from]);
    if (!hidden) runs[runs.length - 1].push(to);
    joined = !hidden;
  }
  return runs;
}

/** A ring that fills the same part of the frame, without its detours outside it. */
export function visibleRing(ring: Point[], { width, height }: Projection): Point[] {
  const sidesOf = ([x, y]: Point): number =>
    (x < -BLEED ? 1 : x > width + BLEED ? 2 : 0) | (y < -BLEED ? 4 : y > height + BLEED ? 8 : 0);
  const kept = ring.slice(0, 1);
  for (let at = 1; at < ring.length; at++) {
    const next = ring[(at + 1) % ring.length];
    if (!(sidesOf(kept[kept.length - 1]) & sidesOf(ring[at]) & sidesOf(next))) kept.push(ring[at]);
  }
  return kept;
}
