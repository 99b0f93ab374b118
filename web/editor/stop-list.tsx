// biome-ignore-all lint/a11y/useFocusableInteractive: the listbox has the focus, and names its active option
import type { JSX } from 'preact';
import { pausesOf } from '../../src/planning/outputs/pauses.ts';
import { showTime } from '../../src/planning/sheets/cells/times.ts';
import { capitalised } from '../../src/problem/messages.ts';
import type { Desk } from './desk.ts';
import { ExceptionIcon, LockIcon } from './icons.tsx';
import { keyed } from './keys.ts';
import { type Lane, type LaneStop, labelOf } from './lanes.ts';
import { useInView } from './use-in-view.ts';

const rowId = (lane: Lane, stop: LaneStop): string => `row-${lane.index}-${stop.number}`;

/** Of several windows, a row has room only for the one that the stop is served in. */
function windowOf({ windows, begins, planned }: LaneStop): string {
  if (windows.length < 2) return planned.window;
  const used = windows.findLast(([opens]) => (opens ?? 0) <= begins) ?? windows[0];
  return used.map((time) => (time === null ? '' : showTime(time))).join('-');
}

/** A route's stops one under another, where even the shortest can be read and dragged. */
export function StopList({ desk, lane }: { desk: Desk; lane: Lane }): JSX.Element {
  const { selection, carry } = desk;
  const target = carry?.target;
  const slot =
    typeof target === 'object' && target.lane.index === lane.index ? target.slot : undefined;
  const above = slot?.next?.planned.trip === slot?.trip ? slot?.next : undefined;
  const marked = above ?? slot?.previous;
  const active = selection.lane === lane ? selection.stop : undefined;
  // A vehicle that has just been chosen shows its first stops.
  const shown = active ?? (selection.waiting ? undefined : lane.stops[0]);
  const followed = carry?.by === 'keys' ? (marked ?? shown) : shown;
  const list = useInView(followed && rowId(lane, followed));
  const pauses = lane.route ? pausesOf(lane.route) : [];
  const pausesBefore = (at: number): JSX.Element[] =>
    pauses
      .filter(({ before }) => before === at)
      .map(({ kind, start, minutes }) => (
        <div key={kind + start} class="pause" aria-hidden="true">
          <time>{start}</time> <i class={kind} /> {capitalised(kind)}, {Math.round(minutes)} min
        </div>
      ));
  return (
    <div
      ref={list}
      class="scrolls stop-list"
      role="listbox"
      tabIndex={0}
      aria-label={`Stops of ${lane.vehicle}`}
      aria-activedescendant={active && rowId(lane, active)}
      data-route={lane.index}
      {...keyed(desk, 'route')}
    >
      {lane.stops.flatMap((stop, at) => [
        ...pausesBefore(at),
        <div
          key={stop.number}
          id={rowId(lane, stop)}
          class={stop === marked ? `entry ${above ? 'lands-above' : 'lands-below'}` : 'entry'}
          role="option"
          aria-selected={stop === active}
          title={labelOf(stop)}
          data-stop={at}
        >
          <span class="grip">{stop.number}</span>
          <time>{stop.planned.arrival}</time>
          <span class="what">{labelOf(stop)}</span>
          {stop.locked && <LockIcon />}
          {stop.exceptions.length > 0 && <ExceptionIcon />}
          <small>{windowOf(stop)}</small>
        </div>,
      ])}
      {pausesBefore(lane.stops.length)}
      {lane.stops.length === 0 && (
        <div class="blank" role="option" aria-selected={false} aria-disabled>
          {lane.off_road ? 'It is off the road.' : 'It has no stops. Drag one here.'}
        </div>
      )}
    </div>
  );
}
