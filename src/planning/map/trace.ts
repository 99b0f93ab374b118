// The road of each leg that a plan drives. Workers have no map, so it is routed after the search.
import { typeOfRoute } from '../../problem/constraints.ts';
import { itineraryOf } from '../../problem/itinerary.ts';
import { plural } from '../../problem/messages.ts';
import { goesByHubs, tracedKey } from '../../problem/road-table.ts';
import { verify } from '../../problem/verify.ts';
import type { Solved } from '../manifest.ts';
import type { Position } from '../sheets/position.ts';
import { type Ask, NoAnswer } from './engine/engine.ts';
import { LegCache, onGrid, placeKey, type Trace } from './leg-cache.ts';
import { costingFor, type Profile } from './profiles.ts';
import type { Progress } from './progress.ts';
import type { Graph } from './road-map.ts';
import { snap } from './snap.ts';

/** By `tracedKey`. It is stored with the plan. A leg that the engine found no road for is null. */
export type Traces = Record<string, Trace | null>;

/** In metres. The plan has been made, so each of its places has a road within its own limit. */
const ANY_SNAP = 100_000;

interface Leg {
  key: string;
  network: number;
  nodes: [from: number, to: number];
  ends: Position[];
}

interface Trip {
  trip: { legs: { shape: string }[]; summary: { length: number; time: number } };
}

/** For each route. */
function legsDriven({ manifest, problem, routes }: Solved): Leg[][] {
  return routes.map((route, index) => {
    if (route.length === 0) return [];
    const { constraints } = problem;
    const type = constraints.vehicleTypes[typeOfRoute(constraints, index)];
    const vehicle = manifest.vehicles[index];
    const { start, network = 0 } = type;
    const positionOf = (node: number): Position =>
      onGrid(node === start ? vehicle : (manifest.orders[node - 1] ?? vehicle.end));
    const path = [start, ...itineraryOf(problem, type, route).calls.map(({ node }) => node)];
    return path.slice(1).map((to, at) => ({
      key: tracedKey(network, path[at], to),
      network,
      nodes: [path[at], to],
      ends: [path[at], to].map(positionOf),
    }));
  });
}

export const untraced = (solved: Solved, traces: Traces): Leg[] =>
  legsDriven(solved)
    .flat()
    .filter(({ key }) => traces[key] === undefined);

async function route(ask: Ask, locations: Position[], profile: Profile): Promise<Trace | null> {
  try {
    const { trip } = await ask<Trip>('route', {
      locations,
      directions_type: 'none',
      ...costingFor(profile),
    });
    return [trip.legs[0].shape, trip.summary.length, trip.summary.time / 60];
  } catch (error) {
    if (error instanceof NoAnswer) return null;
    throw error;
  }
}

export function traceLegs(
  graph: Graph,
  legs: Leg[],
  profiles: Profile[],
  progress: Progress,
): Promise<Traces> {
  return graph.withEngine(async (engine) => {
    const traces: Traces = {};
    let done = 0;
    const found = (key: string, trace: Trace | null): void => {
      traces[key] = trace;
      progress('Tracing the routes', ++done / legs.length);
    };
    for (const [network, profile] of profiles.entries()) {
      const cache = new LegCache(graph.folder, profile);
      const fresh: Leg[] = [];
      for (const leg of legs.filter((each) => each.network === network)) {
        const [from, to] = leg.ends.map(placeKey);
        const known = cache.traces(from)[to];
        if (known) found(leg.key, known);
        else fresh.push(leg);
      }
      const places = new Map(fresh.flatMap(({ ends }) => ends.map((end) => [placeKey(end), end])));
      const snaps = await snap(engine, cache, [...places.values()], ANY_SNAP);
      const located = new Map([...places.keys()].map((key, at) => [key, snaps[at].location]));
      await engine.each(fresh, async ({ key, ends }, ask) => {
        const locations = ends.map((end) => located.get(placeKey(end)) ?? end);
        const trace = await route(ask, locations, profile);
        if (trace) cache.addTrace(placeKey(ends[0]), placeKey(ends[1]), trace);
        found(key, trace);
      });
    }
    return traces;
  });
}

/** The same solution with its legs' shapes, and with a leg's own figures wherever the search went by hubs. */
export function onItsRoads(solved: Solved, traces: Traces): Solved {
  const driven = legsDriven(solved);
  const legs = driven.flat();
  const { distances } = solved.problem;
  const figures = new Map(
    legs.flatMap(({ key, network, nodes }) => {
      const trace = traces[key];
      const round = distances.kind === 'roads' && goesByHubs(distances, network, ...nodes);
      return trace && round ? [[key, [trace[1], trace[2]] as const]] : [];
    }),
  );
  const problem =
    distances.kind === 'roads' && figures.size > 0
      ? { ...solved.problem, distances: { ...distances, traced: figures } }
      : solved.problem;
  const broken = figures.size > 0 && !solved.edited && !verify(problem, solved.routes).feasible;
  const waiting = legs.filter(({ key }) => traces[key] === undefined).length;
  const warnings = [
    ...(solved.manifest.warnings ?? []),
    ...(broken
      ? [
          'on their own roads, its long legs break the rules that are listed as exceptions; plan again with --margin',
        ]
      : []),
    ...(waiting > 0
      ? [
          `the roads of ${plural(waiting, 'leg')} are not traced yet, and are drawn straight; "gannet report --out" on the machine that has the map traces them`,
        ]
      : []),
  ];
  return {
    ...solved,
    manifest: { ...solved.manifest, warnings },
    problem,
    shapes: driven.map((route) => route.map(({ key }) => traces[key]?.[0] ?? '')),
  };
}
