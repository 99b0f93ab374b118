// biome-ignore-all lint/a11y/useFocusableInteractive: the listbox has the focus, and names its active option
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Span } from '../../src/planning/editing/board-fields.ts';
import { plural } from '../../src/problem/messages.ts';
import { strokeOf } from '../../src/render/strokes.ts';
import { type Axis, between, percentAt } from './axis.ts';
import { ExceptionIcon, LockIcon } from './icons.tsx';
import { type Lane, type LaneStop, labelOf } from './lanes.ts';

/** The top and the height of each kind of bar, in a row of 40. Service is drawn by the stops. */
const BARS: Record<Exclude<Span['kind'], 'service'>, [number, number]> = {
  driving: [14, 6],
  waiting: [16, 2],
  break: [11, 12],
  reload: [11, 12],
};
/** Windows that overlap lie at these heights, under the bars. */
const WINDOW_TIERS = [29, 32, 35];
/** A long name is cut before its last so many characters, which tell like vehicles apart. */
const [LONG_NAME, NAME_TAIL] = [10, 3];

export const optionId = (lane: Lane, stop?: LaneStop): string =>
  `lane-${lane.index}-${stop?.number ?? 0}`;

function describeLane({ route, off_road, stops }: Lane): string {
  if (off_road) return 'Off the road';
  return route ? `${plural(stops.length, 'stop')} · ${route.distance_km.toFixed(0)} km` : 'Idle';
}

/** Each window of the route once, however many stops share it. */
function windowsPath({ stops }: Lane, axis: Axis): string {
  const windows = stops
    .flatMap((stop) => stop.windows)
    .map(([opens, closes]) => [
      percentAt(axis, opens ?? axis.from),
      percentAt(axis, closes ?? axis.to),
    ])
    .filter(([left, right]) => right - left < 100);
  const ends = WINDOW_TIERS.map(() => -1);
  return [...new Map(windows.map((each) => [`${each}`, each])).values()]
    .sort((a, b) => a[0] - b[0])
    .map(([left, right]) => {
      const tier = ends.indexOf(Math.min(...ends));
      ends[tier] = Math.max(ends[tier], right);
      return `M${left} ${WINDOW_TIERS[tier]}H${right}v2H${left}z`;
    })
    .join('');
}

/** One path for each kind of bar keeps a day of a thousand stops light. */
function Bars({ lane, axis }: { lane: Lane; axis: Axis }): JSX.Element {
  return (
    <svg class="bars" viewBox="0 0 100 40" preserveAspectRatio="none" aria-hidden="true">
      <path class="window" d={windowsPath(lane, axis)} />
      {Object.entries(BARS).map(([kind, [top, height]]) => (
        <path
          key={kind}
          class={kind}
          d={lane.spans
            .filter((span) => span.kind === kind)
            .map(
              ({ from, to }) =>
                `M${percentAt(axis, from)} ${top}H${percentAt(axis, to)}v${height}H${percentAt(axis, from)}z`,
            )
            .join('')}
        />
      ))}
    </svg>
  );
}

interface Props {
  lane: Lane;
  axis: Axis;
  /** The number of its selected stop, or 0 for the vehicle itself. */
  selected?: number;
  /** The time at which a stop in hand would land, or how it would if it has none. */
  landing?: number | 'anywhere' | 'refused';
}

export function LaneRow({ lane, axis, selected, landing }: Props): JSX.Element {
  return useMemo(() => {
    const { vehicle, driver, stops, locked, off_road, shift, exceptions } = lane;
    const cut = vehicle.length - (vehicle.length > LONG_NAME ? NAME_TAIL : 0);
    const lastLocked = stops.findLast((stop) => stop.locked);
    const states = [
      selected !== undefined && 'chosen',
      off_road && 'off-road',
      stops.length === 0 && 'idle',
      typeof landing === 'string' && landing,
    ];
    return (
      // biome-ignore lint/a11y/useSemanticElements: a fieldset cannot be part of a listbox
      <div
        class={['lane', ...states.filter(Boolean)].join(' ')}
        role="group"
        aria-label={vehicle}
        data-lane={lane.index}
        style={{ '--colour': strokeOf(lane.index).colour }}
      >
        <div
          class="vehicle"
          id={optionId(lane)}
          role="option"
          aria-selected={selected === 0}
          title={[vehicle, driver].filter(Boolean).join(', ')}
        >
          <b>
            <span>{vehicle.slice(0, cut)}</span>
            {vehicle.slice(cut)}
          </b>
          <span>
            {locked !== 0 && <LockIcon />}
            {exceptions.length > 0 && <ExceptionIcon />}
          </span>
          <small>{describeLane(lane)}</small>
        </div>
        <div class="track">
          <div class="shift" style={between(axis, ...shift)} />
          {locked !== 0 && (
            <div
              class="locked"
              style={
                locked === 'route'
                  ? between(axis, ...shift)
                  : between(axis, lane.spans[0]?.from, lastLocked?.leaves ?? null)
              }
            />
          )}
          <Bars lane={lane} axis={axis} />
          {stops.map((stop) => (
            <div
              key={stop.number}
              id={optionId(lane, stop)}
              class={stop.exceptions.length > 0 ? 'stop broken' : 'stop'}
              role="option"
              aria-selected={selected === stop.number}
              title={[
                `${stop.number}. ${labelOf(stop)}, at ${stop.planned.arrival}`,
                ...stop.exceptions.map(({ message }) => message),
              ].join('\n')}
              data-stop={stop.number - 1}
              style={between(axis, stop.begins, stop.leaves)}
            />
          ))}
          {typeof landing === 'number' && (
            <div class="landing" style={{ left: `${percentAt(axis, landing)}%` }} />
          )}
        </div>
      </div>
    );
  }, [lane, axis.from, axis.to, selected, landing]);
}
