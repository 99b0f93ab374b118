// The day in sequence: a table on paper, and cards on a phone. web/offline/driver.ts reads its rows.
import { type ComponentChildren, Fragment, type JSX } from 'preact';
import type { PlannedRoute } from '../../plan-fields.ts';
import type { Position } from '../../sheets/position.ts';
import { type Pause, pausesOf } from '../pauses.ts';
import { dimensionName, Figures, isAny } from './amounts.tsx';
import type { Call } from './calls.ts';
import { navigationLink, positionText } from './navigation.ts';
import { phoneParts } from './phone-numbers.ts';

const COLUMNS = 8;
/** With more, a load's figures wrap, so that the customer keeps its room. */
const MEASURES_A_LINE = 2;

function Navigate({ to }: { to: Position }): JSX.Element {
  const position = positionText(to);
  return (
    <a
      class="button navigate"
      href={navigationLink(position)}
      data-position={position}
      target="_blank"
      rel="noreferrer"
    >
      Navigate
    </a>
  );
}

function Customer({ call }: { call: Call }): JSX.Element {
  const { stop, shipment, split, approximate, exceptions } = call;
  const address = [stop.address, `${stop.postcode} ${stop.city}`.trim()].filter(Boolean).join(', ');
  const kinds = [
    shipment && `shipment's ${stop.action}`,
    !shipment && stop.action === 'pickup' && 'pickup',
    split && 'part of a split order',
  ];
  const phones = phoneParts(stop.phone);
  return (
    <>
      <strong class="name">{stop.name || stop.id}</strong>{' '}
      {address && <bdi class="address">{address}</bdi>}{' '}
      <small>
        {stop.name && (
          <>
            Order <bdi>{stop.id}</bdi> ·{' '}
          </>
        )}
        {[...kinds, `${stop.lat},\u00a0${stop.lon}`].filter(Boolean).join(' · ')}
      </small>
      {approximate && <div class="remark">The position is approximate, so go by the address.</div>}
      {stop.notes && <div class="remark">{stop.notes}</div>}
      {exceptions.map(({ message }) => (
        <div key={message} class="exception">
          <strong>Exception:</strong> {message}
        </div>
      ))}
      {phones.map(({ text, dial }) => !dial && <div key={text}>Phone: {text}</div>)}
      <div class="links">
        <Navigate to={stop} />
        {phones.map(
          ({ text, dial }) =>
            dial && (
              <a key={text} class="button call" href={`tel:${dial}`}>
                Call {text}
              </a>
            ),
        )}
      </div>
    </>
  );
}

function StopRow({ call, carrying }: { call: Call; carrying: boolean }): JSX.Element {
  const { stop, number, key } = call;
  const goods = (verb: string, amounts: typeof stop.delivers): JSX.Element => (
    <div>
      <strong>{verb}</strong> {isAny(amounts) && <Figures of={amounts} />}
    </div>
  );
  return (
    <tr class="stop">
      <td class="number">{number}</td>
      <td class="time">{stop.arrival}</td>
      <td class="window">
        {stop.window
          .split('; ')
          .filter(Boolean)
          .map((span) => (
            <span key={span}>{span}</span>
          ))}
        {stop.wait_minutes > 0 && <small>Wait {stop.wait_minutes}&nbsp;min</small>}
      </td>
      <td class="who">
        <Customer call={call} />
      </td>
      <td class="goods">
        {stop.action === 'delivery' && goods('Deliver', stop.delivers)}
        {(stop.action === 'pickup' || isAny(stop.collects)) && goods('Collect', stop.collects)}
      </td>
      <td class="aboard">
        {carrying && (
          <>
            <span class="label">Left on board: </span>
            <Figures of={stop.on_board} />
          </>
        )}
      </td>
      <td class="km">{stop.distance_km.toFixed(1)}</td>
      <td class="tick">
        <label>
          <input
            type="checkbox"
            autocomplete="off"
            name={key}
            aria-label={`Stop ${number} is done`}
          />
        </label>
      </td>
    </tr>
  );
}

interface PauseProps {
  time: string;
  /** Where the driver must go for it. */
  at?: Position | null;
  children: ComponentChildren;
}

function PauseRow({ time, at, children }: PauseProps): JSX.Element {
  return (
    <tr class="pause">
      <td />
      <td class="time">{time}</td>
      <td class="what" colSpan={COLUMNS - 2}>
        <span>{children}</span>
        {at && <Navigate to={at} />}
      </td>
    </tr>
  );
}

function pauseText({ kind, before, start, minutes }: Pause, { reloads }: PlannedRoute): string {
  if (kind === 'break') return `Break of ${minutes} minutes, on the way or while waiting`;
  const at = reloads.findIndex((reload) => reload.before === before && reload.arrival === start);
  return `Back at the depot: load for trip ${at + 2}, and leave at ${reloads[at].departure}`;
}

function endText({ returns, ends_at }: PlannedRoute, depot: string): string {
  if (returns) return `Back at ${depot}`;
  if (!ends_at) return 'The route ends here';
  return `The route ends at ${[ends_at.address, `(${ends_at.lat}, ${ends_at.lon})`].join(' ').trim()}`;
}

interface Props {
  route: PlannedRoute;
  calls: Call[];
  /** Says whose it is at the top of each printed page. */
  owner: string;
}

export function StopTable({ route, calls, owner }: Props): JSX.Element {
  const { depot } = route;
  const pauses = pausesOf(route);
  const pausesBefore = (index: number): JSX.Element[] =>
    pauses
      .filter(({ before }) => before === index)
      .map((pause) => (
        <PauseRow key={pause.start} time={pause.start} at={pause.kind === 'reload' ? depot : null}>
          {pauseText(pause, route)}
        </PauseRow>
      ));
  const place = `${depot.name ? `depot ${depot.name}` : 'the depot'} (${depot.lat}, ${depot.lon})`;
  const dimensions = Object.keys(route.load).map(dimensionName);
  const measures = `${dimensions}` !== 'load' && <small> {dimensions.join(' / ')}</small>;
  return (
    <table class={dimensions.length > MEASURES_A_LINE ? 'stops many-measures' : 'stops'}>
      <thead>
        <tr class="owner">
          <td colSpan={COLUMNS}>{owner}</td>
        </tr>
        <tr>
          <th>Stop</th>
          <th>Arrival</th>
          <th>Window</th>
          <th>Customer</th>
          <th>Load{measures}</th>
          <th>Left on board</th>
          <th class="km">Km</th>
          <th>Done</th>
        </tr>
      </thead>
      <tbody>
        <PauseRow time={route.start}>Leave {place}</PauseRow>
        {calls.map((call, index) => (
          <Fragment key={call.key}>
            {pausesBefore(index)}
            <StopRow call={call} carrying={isAny(route.load)} />
          </Fragment>
        ))}
        {pausesBefore(calls.length)}
        <PauseRow time={route.end} at={route.returns ? depot : route.ends_at}>
          {endText(route, place)}
        </PauseRow>
      </tbody>
    </table>
  );
}
