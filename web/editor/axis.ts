import type { Lane } from './lanes.ts';

/** In minutes. Shifts widen the axis by no more than this, or a long one would squeeze the work. */
const MOST_SLACK = 120;
const EMPTY_DAY = [8 * 60, 17 * 60];
const MOST_TICKS = 14;

/** The stretch of the day that the timeline shows, in minutes. */
export interface Axis {
  from: number;
  to: number;
}

export function axisOf(lanes: Lane[]): Axis {
  const shifts = lanes.flatMap(({ shift }) => shift.filter((time) => time !== null));
  const worked = lanes.flatMap(({ spans }) =>
    spans.length > 0 ? [spans[0].from, spans[spans.length - 1].to] : [],
  );
  const times = [worked, shifts].find(({ length }) => length > 0) ?? EMPTY_DAY;
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const from = 60 * Math.floor(Math.max(Math.min(first, ...shifts), first - MOST_SLACK) / 60);
  const to = 60 * Math.ceil(Math.min(Math.max(last, ...shifts), last + MOST_SLACK) / 60);
  return { from, to: Math.max(to, from + 60) };
}

/** How far along the axis, from 0 to 100. */
export const percentAt = ({ from, to }: Axis, time: number): number =>
  Math.round(1e4 * Math.min(1, Math.max(0, (time - from) / (to - from)))) / 100;

/** The style of a box between two times. An open end reaches the edge. */
export function between(
  axis: Axis,
  from: number | null,
  to: number | null,
): { left: string; width: string } {
  const left = percentAt(axis, from ?? axis.from);
  return { left: `${left}%`, width: `${percentAt(axis, to ?? axis.to) - left}%` };
}

/** Whole hours, few enough for their labels to fit. */
export function ticksOf({ from, to }: Axis): number[] {
  const step = 60 * Math.ceil((to - from) / 60 / MOST_TICKS);
  return Array.from({ length: Math.ceil((to - from) / step) }, (_, at) => from + at * step);
}
