import type { JSX } from 'preact';
import type { Basemap } from '../../../render/map/basemap.ts';
import { routeMap } from '../../../render/map/route-map.tsx';
import type { Plan, PlannedRoute } from '../../plan-fields.ts';
import { planDrawing } from '../plan-drawing.ts';

/** Points of streets, at about five bytes each. A large fleet's maps share the plan's allowance. */
const POINTS = { aPlan: 500_000, leastARoute: 1500, mostARoute: 16_000 };

const drawn = new WeakMap<PlannedRoute, { basemap?: Basemap; map: JSX.Element }>();

/** The route alone, with no other's stops. It is drawn once for its own page and for drivers.html. */
export function driverMap(plan: Plan, route: PlannedRoute, basemap?: Basemap): JSX.Element {
  const known = drawn.get(route);
  if (known && known.basemap === basemap) return known.map;
  // The first route sets the plane's origin, so that one decoding of the basemap serves every route.
  const { routes, origin } = planDrawing({
    ...plan,
    routes: [plan.routes[0], route],
    unassigned: [],
  });
  const own = routes[1];
  const share = Math.max(POINTS.leastARoute, POINTS.aPlan / plan.routes.length);
  const map = routeMap(
    { clock: true, depots: [own.from], routes: [own], unassigned: [], origin, basemap },
    Math.min(POINTS.mostARoute, share),
  );
  drawn.set(route, { basemap, map });
  return map;
}
