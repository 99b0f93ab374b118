import type { Drawing, Point } from '../../src/render/map/drawing.ts';
import type { Projection } from '../../src/render/map/projection.ts';
import { depotTitle, unassignedTitle } from '../../src/render/map/scene.ts';
import { timeShower } from './route-list.tsx';

const NEAR_PIXELS = 14;

export interface Place {
  title: string;
  /** Only a stop has these. */
  route?: number;
  stop?: number;
  /** Its index among the drawing's unassigned orders. */
  unassigned?: number;
}

/** The stop, unassigned order or depot under the pointer. */
export function placeNear(
  drawing: Drawing,
  { project }: Projection,
  [x, y]: Point,
): Place | undefined {
  let place: Place | undefined;
  let least = NEAR_PIXELS ** 2;
  const isNearest = (point: Point): boolean => {
    const [across, down] = project(point);
    const squared = (across - x) ** 2 + (down - y) ** 2;
    if (squared >= least) return false;
    least = squared;
    return true;
  };
  const time = timeShower(drawing);
  for (const [route, { name, stops }] of drawing.routes.entries()) {
    for (const [stop, { at, label, demand, begins }] of stops.entries()) {
      if (isNearest(at))
        place = {
          route,
          stop,
          title: `${name}, stop ${stop + 1}: ${label} · load ${demand} · at ${time(begins)}`,
        };
    }
  }
  for (const [at, point] of drawing.unassigned.entries())
    if (isNearest(point)) place = { unassigned: at, title: unassignedTitle(drawing, at) };
  for (const [at, point] of drawing.depots.entries())
    if (isNearest(point)) place = { title: depotTitle(drawing, at) };
  return place;
}
