import type { JSX } from 'preact';
import { showTime } from '../../src/planning/sheets/cells/times.ts';
import { between, percentAt, ticksOf } from './axis.ts';
import type { Desk } from './desk.ts';
import { ExceptionIcon } from './icons.tsx';
import { keyed } from './keys.ts';
import { LaneRow, optionId } from './lane-row.tsx';
import { whyClosed } from './lanes.ts';
import { middleOf } from './slots.ts';
import { useInView } from './use-in-view.ts';

const KEY = ['Driving', 'Service', 'Waiting', 'Break', 'Reload', 'Window', 'Shift', 'Locked'];

export function Timeline({ desk }: { desk: Desk }): JSX.Element {
  const { lanes, axis, selection, carry } = desk;
  const target = typeof carry?.target === 'object' ? carry.target : undefined;
  const followed = carry?.by === 'keys' ? target?.lane : selection.lane;
  const rows = useInView(followed && optionId(followed));
  const landing = target?.slot
    ? middleOf(target.slot)
    : target && whyClosed(target.lane)
      ? 'refused'
      : 'anywhere';
  const ticks = ticksOf(axis);
  return (
    <section class="pane day" aria-label="Timeline">
      <div class="hours" aria-hidden="true">
        <div>
          {ticks.map((time) => (
            <span key={time} style={{ left: `${percentAt(axis, time)}%` }}>
              {showTime(time)}
            </span>
          ))}
        </div>
      </div>
      <div
        ref={rows}
        class="scrolls"
        role="listbox"
        tabIndex={0}
        aria-label="Vehicles and their stops"
        aria-describedby="editor-keys"
        aria-activedescendant={selection.lane && optionId(selection.lane, selection.stop)}
        {...keyed(desk, 'timeline')}
      >
        <div class="lanes">
          {lanes.map((lane) => (
            <LaneRow
              key={lane.vehicle}
              lane={lane}
              axis={axis}
              selected={lane === selection.lane ? (selection.stop?.number ?? 0) : undefined}
              landing={lane.index === target?.lane.index ? landing : undefined}
            />
          ))}
          <div class="guides">
            {ticks.map((time) => (
              <i key={time} style={{ left: `${percentAt(axis, time)}%` }} />
            ))}
            {selection.stop?.windows
              .filter((window) => between(axis, ...window).width !== '100%')
              .map((window) => (
                <div key={`${window}`} class="open" style={between(axis, ...window)} />
              ))}
          </div>
        </div>
      </div>
      <ul class="key" aria-label="Key">
        {KEY.map((name) => (
          <li key={name}>
            <i class={name.toLowerCase()} /> {name}
          </li>
        ))}
        <li>
          <ExceptionIcon /> Exception
        </li>
      </ul>
    </section>
  );
}
