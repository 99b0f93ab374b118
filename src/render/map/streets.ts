import { BASEMAP_DECIMALS, type Basemap, type BasemapKind } from './basemap.ts';
import type { Drawing, Point } from './drawing.ts';
import { roadsOf } from './legs.ts';
import { planeAround } from './plane.ts';
import { Shape } from './shape.ts';

export interface Street {
  shape: Shape;
  name: string;
}

/** A basemap, decoded into its drawing's plane. */
export interface Streets {
  /** Of what it covers, from the north-west. */
  corners: Point[];
  kinds: Map<BasemapKind, Street[]>;
  /** The roads, depots and stops that will be drawn over it. */
  driven: Shape[];
  places: Point[];
}

const decoded = new WeakMap<Basemap, { around: string; kinds: Streets['kinds'] }>();

/** Decoded once for the maps of all a plan's routes. */
function kindsOf(basemap: Basemap, origin: { lat: number; lon: number }): Streets['kinds'] {
  const [around, known] = [`${origin.lat} ${origin.lon}`, decoded.get(basemap)];
  if (known?.around === around) return known.kinds;
  const plane = planeAround(origin);
  const kinds: Streets['kinds'] = new Map();
  for (const { kind, shapes, names } of basemap.layers) {
    const streets = shapes.map((shape, at) => ({
      shape: new Shape(shape, BASEMAP_DECIMALS, plane),
      name: names[at],
    }));
    kinds.set(kind, (kinds.get(kind) ?? []).concat(streets));
  }
  decoded.set(basemap, { around, kinds });
  return kinds;
}

export function streetsOf(drawing: Drawing): Streets | undefined {
  const { basemap, origin, depots, unassigned, routes } = drawing;
  if (!basemap || !origin || basemap.layers.length === 0) return undefined;
  const plane = planeAround(origin);
  const { south, west, north, east } = basemap.bounds;
  return {
    corners: [
      plane.pointOf(north, west),
      plane.pointOf(north, east),
      plane.pointOf(south, east),
      plane.pointOf(south, west),
    ],
    kinds: kindsOf(basemap, origin),
    driven: roadsOf(drawing),
    places: [...depots, ...unassigned, ...routes.flatMap(({ stops }) => stops.map(({ at }) => at))],
  };
}
