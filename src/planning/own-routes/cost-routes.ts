import { goesByHubs } from '../../problem/road-table.ts';
import { routeTotals } from '../comparison.ts';
import type { CostedRoutes, Solved } from '../manifest.ts';
import { noProgress } from '../map/progress.ts';
import { findGraph } from '../map/road-map.ts';
import { onItsRoads, traceLegs, untraced } from '../map/trace.ts';
import { describePlan } from '../plan.ts';
import type { RoadContext } from '../roads/road-source.ts';
import { NO_WAY } from '../roads/roads.ts';

/** A plan's long legs are measured again on their own roads, so these must be too, or they would seem longer. */
async function remeasured(solved: Solved, { home, rough, progress }: RoadContext): Promise<Solved> {
  const [{ map }, { distances }] = [solved.manifest, solved.problem];
  if (!map || rough || distances.kind !== 'roads') return solved;
  const long = untraced(solved, {}).filter(({ network, nodes }) =>
    goesByHubs(distances, network, ...nodes),
  );
  const graph = long.length > 0 && findGraph(map.key, home);
  const traces = graph && (await traceLegs(graph, long, map.profiles, progress ?? noProgress));
  return traces ? onItsRoads(solved, traces) : solved;
}

export async function costRoutes(
  solved: Solved,
  context: RoadContext,
): Promise<Omit<CostedRoutes, 'file' | 'assumptions'>> {
  const plan = describePlan(await remeasured(solved, context));
  const routes = plan.routes.map(
    ({ vehicle, driver, stops, reloads, distance_km, hours, cost }) => ({
      ...{ vehicle, driver, orders: stops.map(({ id }) => id), trips: reloads.length + 1 },
      ...(distance_km < NO_WAY / 2
        ? { distance_km, hours, cost }
        : { distance_km: null, hours: null, cost: null }),
    }),
  );
  return {
    totals: routes.every(({ cost }) => cost !== null) ? routeTotals(plan) : null,
    routes,
    by_carrier: plan.by_carrier,
    exceptions: plan.exceptions,
  };
}
