import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Desk } from './desk.ts';
import type { StopName } from './lanes.ts';
import { pressedAt, targetAt } from './pointing.ts';
import { whyFixed } from './selection.ts';
import { describeTarget } from './slots.ts';

/** A press that moves fewer pixels is a click. */
const LEAST_DRAG = 4;
/** A list scrolls while the pointer is within so many pixels of its end, by at most so many a frame. */
const [EDGE, FASTEST] = [28, 16];

function scrollUnder(x: number, y: number): void {
  const list = document.elementFromPoint(x, y)?.closest('.pane')?.querySelector('.scrolls');
  if (!list) return;
  const { top, bottom } = list.getBoundingClientRect();
  const depth = (past: number): number => Math.min(1, Math.max(0, past / EDGE));
  list.scrollTop += FASTEST * (depth(y - bottom + EDGE) - depth(top + EDGE - y));
}

/** Gives the handler of a press, which selects and may begin a drag. `ghost` follows the pointer. */
export function useDrag(desk: Desk, ghost: RefObject<HTMLElement>): (press: PointerEvent) => void {
  const latest = useRef(desk);
  latest.current = desk;
  const gesture = useRef<AbortController>();
  useEffect(() => () => gesture.current?.abort(), []);

  function follow(press: PointerEvent, stop: StopName, fixed: string | undefined): void {
    const ending = new AbortController();
    gesture.current = ending;
    let { clientX: x, clientY: y } = press;
    let frame: number | undefined;
    let shown: string | undefined;
    const carried = () => ({
      stop,
      by: 'pointer' as const,
      target: targetAt(latest.current, stop, x, y),
    });
    const track = (): void => {
      scrollUnder(x, y);
      const carry = carried();
      const place = describeTarget(carry.target);
      if (place !== shown) latest.current.hold(carry);
      shown = place;
      const label = ghost.current;
      if (label)
        label.style.translate = `${Math.min(x, innerWidth - 2 * EDGE - label.offsetWidth)}px ${y}px`;
      frame = requestAnimationFrame(track);
    };
    const on = <Name extends keyof WindowEventMap>(
      name: Name,
      listener: (event: WindowEventMap[Name]) => void,
    ): void => addEventListener(name, listener, { signal: ending.signal });
    ending.signal.onabort = () => {
      if (frame !== undefined) cancelAnimationFrame(frame);
      latest.current.hold(undefined);
    };
    on('pointermove', ({ clientX, clientY }) => {
      [x, y] = [clientX, clientY];
      if (frame !== undefined || Math.hypot(x - press.clientX, y - press.clientY) < LEAST_DRAG)
        return;
      if (fixed) latest.current.say(fixed);
      else track();
    });
    on('pointerup', () => {
      if (frame !== undefined) latest.current.drop(carried());
      ending.abort();
    });
    on('pointercancel', () => ending.abort());
    on('keydown', ({ key }) => key === 'Escape' && ending.abort());
  }

  return (press) => {
    const pressed = press.button === 0 && press.isPrimary && pressedAt(desk, press);
    if (!pressed) return;
    gesture.current?.abort();
    desk.hold(undefined);
    const stop = pressed.stop ?? (pressed.waiting && { order: pressed.waiting.order });
    desk.select(stop ? { stop } : { vehicle: pressed.lane?.vehicle });
    if (stop) follow(press, stop, whyFixed(pressed));
  };
}
