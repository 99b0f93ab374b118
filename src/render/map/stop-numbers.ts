// Finds room for the numbers of a route's stops, on a map that cannot be zoomed.
import type { Point } from './drawing.ts';
import type { Name } from './marks.ts';
import type { Projection } from './projection.ts';
import { widthOf } from './street-names.ts';

export const NUMBER_SIZE = 14;
/** In pixels. */
const [DIGIT_WIDTH, NUMBER_HEIGHT, DOT_RADIUS] = [8.6, 13, 4];
/** In pixels: stops that follow each other this closely share a label, such as 4–6. */
const TOGETHER = 11;
/** In pixels from its stop. Beyond the first, a number has a line to its stop. */
const GAPS = [6, 16, 28, 42];
const DIRECTIONS = [-1, 1, -3, 3, 0, 4, -2, 2].map(
  (eighth): Point => [Math.cos((eighth * Math.PI) / 4), Math.sin((eighth * Math.PI) / 4)],
);

/** A centre, and half its width and height. */
type Box = [x: number, y: number, across: number, down: number];

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < a[3] + b[3];

function labelsOf(stops: Point[]): { at: Point; text: string }[] {
  const labels: { at: Point; text: string }[] = [];
  for (let first = 0, last = 0; first < stops.length; first = ++last) {
    const [x, y] = stops[first];
    const isNear = (stop?: Point): boolean =>
      stop !== undefined && Math.hypot(stop[0] - x, stop[1] - y) < TOGETHER;
    while (isNear(stops[last + 1])) last++;
    labels.push({ at: [x, y], text: last > first ? `${first + 1}–${last + 1}` : `${first + 1}` });
  }
  return labels;
}

/** Whether a town's or street's name keeps clear of the numbers. */
export function isClearOf(numbers: Name[], name: Name, size: number): boolean {
  const boxOf = ({ at, angle, text }: Name, height: number): Box => {
    const half = widthOf(text, height) / 2;
    return [...at, half * Math.abs(Math.cos(angle)), half * Math.abs(Math.sin(angle)) + height / 2];
  };
  const box = boxOf(name, size);
  return !numbers.some((number) => overlap(box, boxOf(number, NUMBER_SIZE)));
}

/** No number covers another, a stop or a depot. One that finds no room is left out, and counted. */
export function stopNumbers(
  { stops, depots, end }: { stops: Point[]; depots: Point[]; end?: Point },
  { width, height }: Projection,
): { names: Name[]; leaders: Point[][]; crowdedOut: number } {
  const taken = [
    ...stops.map(([x, y]): Box => [x, y, DOT_RADIUS, DOT_RADIUS]),
    ...depots.map(([x, y]): Box => [x, y, 2 * DOT_RADIUS, 2 * DOT_RADIUS]),
  ];
  const isFree = (box: Box): boolean =>
    Math.min(box[0], width - box[0]) > box[2] &&
    Math.min(box[1], height - box[1]) > box[3] &&
    !taken.some((other) => overlap(box, other));
  const names: Name[] = [];
  const leaders: Point[][] = [];
  let waiting = [...labelsOf(stops), ...(end ? [{ at: end, text: 'End' }] : [])];
  for (const gap of GAPS)
    waiting = waiting.filter(({ at: [x, y], text }) => {
      const [across, down] = [(DIGIT_WIDTH * text.length) / 2 + 1, NUMBER_HEIGHT / 2];
      for (const [right, below] of DIRECTIONS) {
        const edge: Point = [x + gap * right, y + gap * below];
        const at: Point = [
          edge[0] + across * Math.round(right),
          edge[1] + down * Math.round(below),
        ];
        if (!isFree([...at, across, down])) continue;
        taken.push([...at, across, down]);
        names.push({ at, angle: 0, text });
        if (gap > GAPS[0]) leaders.push([[x, y], edge]);
        return false;
      }
      return true;
    });
  return { names, leaders, crowdedOut: waiting.filter(({ at }) => at !== end).length };
}
