import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Board } from '../../src/planning/editing/board-fields.ts';
import { planDrawing } from '../../src/planning/outputs/plan-drawing.ts';
import type { Basemap } from '../../src/render/map/basemap.ts';
import type { Drawing, DrawnRoute } from '../../src/render/map/drawing.ts';
import { extentOf } from '../../src/render/map/extent.ts';
import { MapSurface } from '../map/map-surface.tsx';
import type { Place } from '../map/place-near.ts';
import { useBasemap } from '../map/use-basemap.ts';
import { useLagging } from './after-paint.ts';
import type { Desk } from './desk.ts';
import { isSame } from './lanes.ts';

const IDLE: Omit<DrawnRoute, 'name'> = {
  from: [0, 0],
  to: null,
  load: 0,
  capacity: 0,
  distance: 0,
  starts: 0,
  ends: 0,
  stops: [],
};

/** A route for every vehicle of the fleet, so that each keeps its colour when another falls idle. */
function fleetDrawing({ plan, vehicles }: Board, basemap?: Basemap): Drawing {
  const drawing = planDrawing(plan, basemap);
  const driven = new Map(drawing.routes.map((route) => [route.name, route]));
  return {
    ...drawing,
    routes: vehicles.map(({ vehicle: name }) => driven.get(name) ?? { ...IDLE, name }),
  };
}

export function EditorMap({ desk }: { desk: Desk }): JSX.Element {
  const board = useLagging(desk.board);
  const { lane, stop, waiting } = useLagging(desk.selection);
  const basemap = useBasemap(board.plan.estimated ? undefined : `${desk.path}/basemap`);
  const drawing = useMemo(() => fleetDrawing(board, basemap), [board, basemap]);
  // An edit does not move the map.
  const extent = useMemo(() => extentOf(drawing), [drawing.origin?.lat, drawing.origin?.lon]);
  const route = lane?.route && lane.index;
  const chosen = useMemo(() => new Set(route === undefined ? [] : [route]), [route]);
  const ringed = board.plan.unassigned.filter(({ lat }) => Number.isFinite(lat));
  const pin =
    lane && stop
      ? drawing.routes[lane.index].stops[
          board.vehicles[lane.index].stops.findIndex((each) => isSame(each, stop))
        ]?.at
      : drawing.unassigned[ringed.findIndex(({ id }) => id === waiting?.order)];

  const onPick = (place: Place | undefined): void => {
    if (place?.route !== undefined && place.stop !== undefined)
      desk.select({ stop: board.vehicles[place.route].stops[place.stop] });
    else if (place?.unassigned !== undefined)
      desk.select({ stop: { order: ringed[place.unassigned].id } });
    else desk.select({});
  };
  return (
    <section class="pane chart" aria-label="Map">
      <MapSurface drawing={drawing} extent={extent} chosen={chosen} pin={pin} onPick={onPick} />
    </section>
  );
}
