import type { ComponentChildren, JSX } from 'preact';
import { capitalised, plural } from '../../../problem/messages.ts';
import type { Basemap } from '../../../render/map/basemap.ts';
import type { Plan, PlanException, PlannedRoute } from '../../plan-fields.ts';
import { dimensionName } from './amounts.tsx';
import { callsOf, exceptionsOf } from './calls.ts';
import { driverMap } from './driver-map.ts';
import { LoadingList } from './loading-list.tsx';
import { StopTable } from './stop-table.tsx';

export const SHEET_CLASS = 'driver-sheet';

function headline({ name, date, dimensions }: Plan, route: PlannedRoute): string {
  const loads = dimensions.map(
    (dimension) =>
      `${capitalised(dimensionName(dimension))} ${route.load[dimension]} of ${route.capacity[dimension]}`,
  );
  const figures = [
    plural(route.stops.length, 'stop'),
    `${route.distance_km.toFixed(1)} km`,
    `${route.start} to ${route.end}`,
    ...loads,
  ];
  return [date ?? name, ...figures.map((figure) => figure.replaceAll(' ', '\u00a0'))].join(' · ');
}

function Exceptions({ exceptions }: { exceptions: PlanException[] }): JSX.Element | null {
  if (exceptions.length === 0) return null;
  return (
    <div class="exception exceptions" role="note">
      <strong>{plural(exceptions.length, 'exception')} to the rules</strong>
      <ul>
        {exceptions.map(({ vehicle, stop, message }, at) => (
          <li key={at}>
            {vehicle && stop !== null && `Stop ${stop}: `}
            {message}
          </li>
        ))}
      </ul>
    </div>
  );
}

interface Props {
  plan: Plan;
  route: PlannedRoute;
  basemap?: Basemap;
  /** Goes above the stops. A sheet that has it is alone on its page, so its parts have ids to link to. */
  nextStop?: ComponentChildren;
}

/** One driver's day. Of the plan it shows nothing that concerns another, so no warnings either. */
export function Sheet({ plan, route, basemap, nextStop }: Props): JSX.Element {
  const calls = callsOf(plan, route);
  const driver = [...new Set([route.vehicle, route.driver])].filter(Boolean).join(' · ');
  const version = plan.version > 1 && `Version ${plan.version}`;
  const owner = [driver, plan.date ?? plan.name, version].filter(Boolean).join(' · ');
  const anchor = (id: string): string | undefined => (nextStop ? id : undefined);
  return (
    <section class={SHEET_CLASS}>
      <header>
        <h1>{driver}</h1>
        {version && <strong class="version">{version}</strong>}
        <p>{headline(plan, route)}</p>
      </header>
      <Exceptions exceptions={exceptionsOf(plan, route)} />
      {nextStop}
      <h2 id={anchor('stops')} class="on-screen">
        Stops
      </h2>
      <StopTable route={route} calls={calls} owner={owner} />
      <p class="note">Distances are {plan.distances}.</p>
      <div class="annex">
        <div class="map">
          <h2 id={anchor('map')}>Map</h2>
          <p class="owner">{owner}</p>
          {driverMap(plan, route, basemap)}
        </div>
        <div class="loading">
          <h2 id={anchor('loading')}>Loading list, last stop first</h2>
          <LoadingList route={route} calls={calls} dimensions={plan.dimensions} owner={owner} />
        </div>
      </div>
    </section>
  );
}
