// What lies under the pointer. Rows and lists say what they hold in `data-` attributes.
import type { Desk } from './desk.ts';
import type { Lane, StopName } from './lanes.ts';
import type { Selection } from './selection.ts';
import { nearest, slotAt, slotBeside, type Target } from './slots.ts';

/** A short stop is only a sliver, so a press within so many pixels takes it. */
const REACH = 6;

function around(
  element: Element | null,
  name: string,
): { box: HTMLElement; index: number } | undefined {
  const box = element?.closest<HTMLElement>(`[data-${name}]`);
  return box ? { box, index: Number(box.dataset[name]) } : undefined;
}

function timeAt({ axis: { from, to } }: Desk, track: Element, x: number): number {
  const { left, width } = track.getBoundingClientRect();
  return from + ((to - from) * (x - left)) / width;
}

export function pressedAt(desk: Desk, { target, clientX }: PointerEvent): Selection | undefined {
  const element = target as Element;
  const waiting = around(element, 'waiting');
  if (waiting) return { waiting: desk.board.waiting[waiting.index] };
  const row = around(element, 'lane') ?? around(element, 'route');
  if (!row) return undefined;
  const lane = desk.lanes[row.index];
  const pressed = around(element, 'stop');
  if (pressed) return { lane, stop: lane.stops[pressed.index] };
  const track = element.closest('.track');
  if (!track) return element.closest('[data-lane]') ? { lane } : undefined;
  const [early, time, late] = [-REACH, 0, REACH].map((by) => timeAt(desk, track, clientX + by));
  const near = lane.stops.filter(({ begins, leaves }) => begins <= late && leaves >= early);
  return {
    lane,
    stop: nearest(near, ({ begins, leaves }) => Math.max(begins - time, time - leaves)),
  };
}

function targetInList(lane: Lane, moved: StopName, list: Element, y: number): Target {
  const middles = [...list.querySelectorAll('[data-stop]')].map((row) => {
    const { top, height } = row.getBoundingClientRect();
    return top + height / 2;
  });
  const stop = nearest(lane.stops, ({ number }) => Math.abs(middles[number - 1] - y));
  const side = stop && y < middles[stop.number - 1] ? 'before' : 'after';
  return { lane, slot: stop && slotBeside(lane, moved, stop, side) };
}

export function targetAt(desk: Desk, moved: StopName, x: number, y: number): Target | undefined {
  const element = document.elementFromPoint(x, y);
  if (element?.closest('.unassigned')) return 'unassigned';
  const list = around(element, 'route');
  if (list) return targetInList(desk.lanes[list.index], moved, list.box, y);
  const row = around(element, 'lane');
  if (!row) return undefined;
  const [lane, track] = [desk.lanes[row.index], element?.closest('.track')];
  return { lane, slot: track ? slotAt(lane, moved, timeAt(desk, track, x)) : undefined };
}
