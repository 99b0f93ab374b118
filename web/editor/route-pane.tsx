import type { JSX } from 'preact';
import { Swatch } from '../parts/swatch.tsx';
import type { Desk } from './desk.ts';
import { toggleOffRoad, toggleRouteLock } from './intents.ts';
import type { Lane } from './lanes.ts';
import { StopList } from './stop-list.tsx';

function figuresOf({ route }: Lane): string[] {
  if (!route) return [];
  const { start, end, distance_km, cost, load, capacity } = route;
  return [
    `${start} to ${end}`,
    `${distance_km.toFixed(1)} km`,
    `cost ${cost.toFixed(2)}`,
    ...Object.entries(load).map(
      ([dimension, most]) => `${dimension} ${most}/${capacity[dimension] ?? '∞'}`,
    ),
  ];
}

/** The selected vehicle, or the one that a stop is being carried to by keys. */
export function RoutePane({ desk }: { desk: Desk }): JSX.Element {
  const { carry, selection, lanes, edit, path, version } = desk;
  const lane =
    carry?.by === 'keys' && typeof carry.target === 'object'
      ? lanes[carry.target.lane.index]
      : selection.lane;
  if (!lane)
    return (
      <section class="pane route" aria-label="Route">
        <p class="blank">
          Choose a vehicle or a stop, on the timeline or the map. Drag a stop to move it.
        </p>
      </section>
    );
  const title = [lane.vehicle, lane.driver].filter(Boolean).join(' · ');
  return (
    <section class="pane route" aria-label="Route">
      <div class="top">
        <h2 title={title}>
          <Swatch index={lane.index} /> {title}
        </h2>
        <small>{figuresOf(lane).join(' · ')}</small>
        <div class="actions">
          <button type="button" onClick={() => edit(toggleRouteLock(lane))}>
            {lane.locked === 'route' ? 'Unlock route' : 'Lock route'}
          </button>
          <button type="button" onClick={() => edit(toggleOffRoad(lane))}>
            {lane.off_road ? 'Put back on road' : 'Take off road'}
          </button>
          {lane.route && (
            <a
              href={`${path}/drivers/${encodeURIComponent(lane.vehicle)}?version=${version}`}
              download
            >
              Driver's page
            </a>
          )}
        </div>
      </div>
      <StopList desk={desk} lane={lane} />
    </section>
  );
}
