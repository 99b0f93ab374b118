import { CREDIT, CREDIT_URL, LEG_DECIMALS } from '../../render/map/basemap.ts';
import { decodePolyline } from '../../render/map/polyline.ts';
import type { Plan, PlannedRoute } from '../plan-fields.ts';
import type { Position } from '../sheets/position.ts';

const coordinates = ({ lat, lon }: Position): number[] => [lon, lat];

function point(
  kind: string,
  { lat, lon, ...properties }: Position & object,
  more: object = {},
): object {
  return {
    type: 'Feature',
    geometry: Number.isFinite(lat)
      ? { type: 'Point', coordinates: coordinates({ lat, lon }) }
      : null,
    properties: { kind, ...more, ...properties },
  };
}

/** Along each leg's road, or straight between its ends where it has none. */
function lineOf({ depot, stops, returns, ends_at, legs }: PlannedRoute): number[][] {
  const calls = [
    ...stops.flatMap((stop, at) => (stop.trip === stops[at - 1]?.trip ? [stop] : [depot, stop])),
    ...(returns ? [depot] : [ends_at ?? []].flat()),
  ].map(coordinates);
  if (!legs) return calls;
  const line = calls
    .slice(1)
    .flatMap((call, at) => {
      const road = decodePolyline(legs[at] ?? '', LEG_DECIMALS);
      if (road.length === 0) return [calls[at], call];
      return Array.from({ length: road.length / 2 }, (_, each) => [
        road[2 * each + 1],
        road[2 * each],
      ]);
    })
    .filter(([lon, lat], at, all) => at === 0 || lon !== all[at - 1][0] || lat !== all[at - 1][1]);
  // A LineString needs two positions, even if the vehicle never moves.
  return line.length > 1 ? line : calls;
}

/** A line for each route, and a point for each depot, stop and unassigned order. */
export function geoJson(plan: Plan): object {
  const { routes, unassigned, estimated, distances, version } = plan;
  const broken = (vehicle: string, stop?: number): object => {
    const own = plan.exceptions.filter(
      (each) => each.vehicle === vehicle && (!stop || each.stop === stop),
    );
    return own.length > 0 ? { exceptions: own.map(({ message }) => message).join('; ') } : {};
  };
  const notesOn = (some: PlannedRoute[]): object => ({
    ...(estimated && { estimated, note: `Distances are ${distances}.` }),
    ...(some.some(({ legs }) => legs?.some(Boolean)) && {
      attribution: `${CREDIT}, ${CREDIT_URL}`,
    }),
  });
  const lines = routes.map((route) => {
    const { depot, stops, legs, ...properties } = route;
    return {
      type: 'Feature',
      geometry: { type: 'LineString', coordinates: lineOf(route) },
      // Most viewers show only a feature's own properties, so the collection's are repeated here.
      properties: { kind: 'route', ...properties, ...broken(route.vehicle), ...notesOn([route]) },
    };
  });
  const depots = new Map(routes.map(({ depot }) => [JSON.stringify(depot), depot]));
  const features = [
    ...lines,
    ...[...depots.values()].map((depot) => point('depot', depot)),
    ...routes.flatMap(({ vehicle, stops }) =>
      stops.map((stop, at) =>
        point('stop', stop, { vehicle, stop: at + 1, ...broken(vehicle, at + 1) }),
      ),
    ),
    ...unassigned.map((order) => point('unassigned', order)),
  ];
  return {
    type: 'FeatureCollection',
    ...(version > 1 && { version }),
    ...notesOn(routes),
    features,
  };
}
