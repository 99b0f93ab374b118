import { Fragment, type JSX } from 'preact';
import { capitalised, plural } from '../../../problem/messages.ts';
import { renderPage } from '../../../render/page/render-page.tsx';
import type { Plan, PlannedRoute, PlannedStop } from '../../plan-fields.ts';
import { type Pause, pausesOf } from '../pauses.ts';

const SHEET_CLASS = 'driver-sheet';
/** Text that only a sheet holds: as written now, and as release 1.0 wrote it. */
const MARKERS = [`class="${SHEET_CLASS}"`, '<th>Stop<th>Arrival'];

export const isDriverSheet = (html: string): boolean =>
  MARKERS.some((marker) => html.includes(marker));

interface StopProps {
  stop: PlannedStop;
  number: number;
  dimensions: string[];
  /** Whether the route collects anything. */
  collecting: boolean;
}

const isAny = (amounts: Record<string, number>): boolean => Object.values(amounts).some(Boolean);

function StopRow({ stop, number, dimensions, collecting }: StopProps): JSX.Element {
  const figures = (amounts: Record<string, number>): string =>
    dimensions.map((name) => amounts[name]).join(' / ');
  const address = [stop.address, `${stop.postcode} ${stop.city}`.trim()].filter(Boolean).join(', ');
  return (
    <tr>
      <td>{number}</td>
      <td class="time">
        {stop.arrival}
        {stop.wait_minutes > 0 && <small> after waiting {stop.wait_minutes} min</small>}
      </td>
      <td>
        {stop.id}
        {stop.action === 'pickup' && <small> pickup</small>}
      </td>
      <td class="who">
        {stop.name}{' '}
        <small>
          {[address, `${stop.lat}, ${stop.lon}`, stop.phone].filter(Boolean).join(' · ')}
        </small>
        {stop.notes && <em> {stop.notes}</em>}
      </td>
      <td>{stop.window}</td>
      <td class="figure">{stop.distance_km.toFixed(1)}</td>
      <td class="figure">{stop.action === 'delivery' && figures(stop.delivers)}</td>
      {collecting && <td class="figure">{isAny(stop.collects) && figures(stop.collects)}</td>}
      <td class="figure">{figures(stop.on_board)}</td>
      <td>☐</td>
    </tr>
  );
}

function PauseRow({ time, text, span }: { time: string; text: string; span: number }): JSX.Element {
  return (
    <tr class="pause">
      <td />
      <td class="time">{time}</td>
      <td colSpan={span}>{text}</td>
    </tr>
  );
}

function headline({ name, date, dimensions }: Plan, route: PlannedRoute): string {
  const loads = dimensions.map(
    (dimension) =>
      `${dimension === 'demand' ? 'Load' : capitalised(dimension)} ${route.load[dimension]} of ${route.capacity[dimension]}`,
  );
  return [
    date ?? name,
    plural(route.stops.length, 'stop'),
    `${route.distance_km.toFixed(1)} km`,
    `${route.start} to ${route.end}`,
    ...loads,
  ].join(' · ');
}

function pauseText({ kind, before, minutes }: Pause, { reloads, stops }: PlannedRoute): string {
  if (kind === 'break') return `Break of ${minutes} minutes, on the way or while waiting`;
  const { departure } = reloads[stops[before].trip - 2];
  return `Back at the depot: load for trip ${stops[before].trip}, and leave at ${departure}`;
}

function endText({ returns, ends_at }: PlannedRoute, depot: string): string {
  if (returns) return `Back at ${depot}`;
  if (!ends_at) return 'The route ends here';
  return `The route ends at ${[ends_at.address, `(${ends_at.lat}, ${ends_at.lon})`].join(' ').trim()}`;
}

function Sheet({ plan, route }: { plan: Plan; route: PlannedRoute }): JSX.Element {
  const { dimensions } = plan;
  const { stops, depot } = route;
  const collecting = stops.some(({ collects }) => isAny(collects));
  const span = collecting ? 8 : 7;
  const pauses = pausesOf(route);
  const pausesBefore = (index: number): JSX.Element[] =>
    pauses
      .filter(({ before }) => before === index)
      .map((pause) => (
        <PauseRow key={pause.start} time={pause.start} text={pauseText(pause, route)} span={span} />
      ));
  const place = `${depot.name ? `depot ${depot.name}` : 'the depot'} (${depot.lat}, ${depot.lon})`;
  const units = dimensions.length > 1 && <small> {dimensions.join(' / ')}</small>;
  return (
    <section class={SHEET_CLASS}>
      <h1>{[...new Set([route.vehicle, route.driver])].filter(Boolean).join(' · ')}</h1>
      <p>{headline(plan, route)}</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div class="scroll" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>Stop</th>
              <th>Arrival</th>
              <th>Order</th>
              <th>Customer</th>
              <th>Window</th>
              <th class="figure">Km</th>
              <th class="figure">Deliver{units}</th>
              {collecting && <th class="figure">Collect{units}</th>}
              <th class="figure">Left on board{units}</th>
              <th>Done</th>
            </tr>
          </thead>
          <tbody>
            <PauseRow time={route.start} text={`Leave ${place}`} span={span} />
            {stops.map((stop, index) => (
              <Fragment key={index}>
                {pausesBefore(index)}
                <StopRow
                  stop={stop}
                  number={index + 1}
                  dimensions={dimensions}
                  collecting={collecting}
                />
              </Fragment>
            ))}
            {pausesBefore(stops.length)}
            <PauseRow time={route.end} text={endText(route, place)} span={span} />
          </tbody>
        </table>
      </div>
      <p class="note">Distances are {plan.distances}.</p>
    </section>
  );
}

/** A printable page for each of these routes. */
export function driverSheets(plan: Plan, routes: PlannedRoute[]): string {
  return renderPage({
    title: `${routes.length === 1 ? routes[0].vehicle : 'Driver sheets'}: ${plan.name}`,
    style: 'driver-sheets.css',
    body: (
      <main>
        {routes.map((route) => (
          <Sheet key={route.vehicle} plan={plan} route={route} />
        ))}
        {routes.length === 0 && <h1>No vehicle drives</h1>}
      </main>
    ),
  });
}
