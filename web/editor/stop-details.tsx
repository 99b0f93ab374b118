import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { PlannedStop } from '../../src/planning/plan-fields.ts';
import type { Desk } from './desk.ts';
import { ExceptionIcon } from './icons.tsx';
import { move, toggleReload, toggleStopLock } from './intents.ts';
import { followsReload, labelOf, type StopName, whyClosed } from './lanes.ts';
import { whyFixed } from './selection.ts';

const showAmounts = (amounts: PlannedStop['delivers']): string =>
  Object.entries(amounts)
    .filter(([, amount]) => amount > 0)
    .map(([dimension, amount]) => `${dimension} ${amount}`)
    .join(', ');

function factsOf(stop: PlannedStop): Record<string, string> {
  const wait = stop.wait_minutes > 0 ? `, after ${stop.wait_minutes} min waiting` : '';
  return {
    Time: `${stop.arrival} to ${stop.departure}${wait}`,
    Window: stop.window,
    Delivers: showAmounts(stop.delivers),
    Collects: showAmounts(stop.collects),
    Address: [stop.address, stop.postcode, stop.city].filter(Boolean).join(', '),
    Phone: stop.phone,
    Notes: stop.notes,
  };
}

/** Sends a stop to the place on a vehicle where it costs least. */
function MoveTo({ desk: { lanes, edit }, stop }: { desk: Desk; stop: StopName }): JSX.Element {
  const [wanted, setWanted] = useState<string>();
  const open = useMemo(() => lanes.filter((lane) => !whyClosed(lane)), [lanes]);
  const lane = open.find(({ vehicle }) => vehicle === wanted) ?? open[0];
  return (
    <div class="move-to">
      <select
        aria-label="Vehicle to move it to"
        value={lane?.vehicle}
        onChange={(event) => setWanted(event.currentTarget.value)}
      >
        {open.map(({ vehicle }) => (
          <option key={vehicle} value={vehicle}>
            {vehicle}
          </option>
        ))}
      </select>
      <button type="button" disabled={!lane} onClick={() => edit(move(stop, { lane }))}>
        Move to best place
      </button>
    </div>
  );
}

export function StopDetails({ desk }: { desk: Desk }): JSX.Element | null {
  const { selection, edit } = desk;
  const { lane, stop, waiting } = selection;
  const name = stop ?? waiting;
  if (!name) return null;
  const title = stop ? labelOf(stop) : `${name.order} ${waiting?.name}`;
  const facts = stop
    ? factsOf(stop.planned)
    : { Reason: waiting?.reason, Held: waiting?.held && 'Optimising leaves it out.' };
  return (
    <section class="pane details" aria-label="Selected stop">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: long notes scroll, also by keys */}
      <div class="facts-of-stop" tabIndex={0}>
        <h2>{title}</h2>
        {stop?.exceptions.map(({ message }) => (
          <p key={message} class="bad">
            <ExceptionIcon /> {message}
          </p>
        ))}
        <dl>
          {Object.entries(facts).flatMap(([term, fact]) =>
            fact ? [<dt key={term}>{term}</dt>, <dd key={`${term}:`}>{fact}</dd>] : [],
          )}
        </dl>
      </div>
      <div class="actions">
        {!whyFixed(selection) && <MoveTo desk={desk} stop={name} />}
        {stop && !stop.locked && (
          <button type="button" onClick={() => edit(move(stop, 'unassigned'))}>
            Unassign
          </button>
        )}
        {stop && (
          <button type="button" onClick={() => edit(toggleStopLock(stop))}>
            {stop.locked ? 'Unlock from here' : 'Lock to here'}
          </button>
        )}
        {stop && !stop.locked && stop.number > 1 && lane?.may_reload && (
          <button type="button" onClick={() => edit(toggleReload(lane, stop))}>
            {followsReload(lane, stop) ? 'Drop reload' : 'Reload before'}
          </button>
        )}
        {waiting?.held && (
          <button
            type="button"
            onClick={() => edit(() => ({ type: 'unassign', order: waiting.order, hold: false }))}
          >
            Let optimising place it
          </button>
        )}
      </div>
    </section>
  );
}
