import type { Connection } from '../../connection/connection.ts';
import { addTraces, readTraces } from '../../store/plans/plan-maps.ts';
import { solvedAs } from '../editing/dispatch.ts';
import { openPlans, type StoredPlan, type Version, versionOf } from '../stored-plan.ts';
import { noProgress } from './progress.ts';
import { findGraph } from './road-map.ts';
import { type Traces, traceLegs, untraced } from './trace.ts';

/**
 * Stores the roads of a version's routes, so that it draws anywhere from then on. False if some are
 * left untraced, as this machine lacks their graph or the engine.
 */
export async function traceVersion(
  { db, home, log }: Connection,
  stored: StoredPlan,
  { dispatch, number }: Version,
  progress = noProgress,
): Promise<boolean> {
  const { experimentId, campaignId, manifest } = stored;
  if (!manifest.map) return true;
  const known = (await readTraces(db, experimentId)) as Traces;
  const legs = untraced(solvedAs(stored, dispatch, number), known);
  if (legs.length === 0) return true;
  const graph = findGraph(manifest.map.key, home);
  // The routes are wanted even if they cannot be drawn, and their plan then has a warning.
  const traces = await (graph &&
    traceLegs(graph, legs, manifest.map.profiles, progress).catch((error: unknown) =>
      log.warn({ campaign: campaignId, err: error }, 'the routes could not be traced'),
    ));
  if (traces) await addTraces(db, experimentId, traces);
  return Boolean(traces);
}

/** The same for the current version of each of a campaign's plans, ahead of their being read. */
export async function tracePlans(connection: Connection, campaignId: number): Promise<void> {
  for await (const stored of openPlans(connection.db, campaignId)) {
    const version = stored.manifest.map && (await versionOf(connection.db, stored));
    if (version) await traceVersion(connection, stored, version);
  }
}
