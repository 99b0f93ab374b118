import type { Basemap } from '../render/map/basemap.ts';
import type { Database } from '../store/database.ts';
import { readBasemap, readTraces } from '../store/plans/plan-maps.ts';
import { readBest } from '../store/runs/read-best.ts';
import { solvedAs } from './editing/dispatch.ts';
import { freshName, type Solved, unbalancedName } from './manifest.ts';
import { onItsRoads, type Traces } from './map/trace.ts';
import { describePlan } from './plan.ts';
import type { Plan } from './plan-fields.ts';
import { openPlan, openPlans, type StoredPlan, type Version, versionOf } from './stored-plan.ts';

export interface Plans {
  /** Each in its current version. */
  plans: Plan[];
  /** The names of those that have none. */
  unsolved: string[];
  batch: boolean;
  /** Each is megabytes, so it is read only when it is drawn. */
  basemapOf(plan: Plan): Promise<Basemap | undefined>;
}

/**
 * Both lists are empty for a campaign that `plan` did not make. `trace` gets the very routes that
 * are then read, as a search that is still running may store better ones at any moment.
 */
export async function readPlans(
  db: Database,
  campaignId: number,
  trace?: (stored: StoredPlan, version: Version) => Promise<unknown>,
): Promise<Plans> {
  const experiments = new Map<Plan | undefined, number>();
  const found: Plans = {
    plans: [],
    unsolved: [],
    batch: false,
    basemapOf: (plan) => basemapOf(db, Number(experiments.get(plan))),
  };
  for await (const stored of openPlans(db, campaignId)) {
    const version = await versionOf(db, stored);
    if (version) await trace?.(stored, version);
    found.batch ||= stored.manifest.inBatch === true;
    const plan = version && (await showVersion(db, stored, version)).plan;
    experiments.set(plan, stored.experimentId);
    if (plan) found.plans.push(plan);
    else found.unsolved.push(stored.manifest.name);
  }
  return found;
}

/** A solution that was made with a map, on the roads that have been traced for it. */
export async function withTraces(
  db: Database,
  experimentId: number,
  solved: Solved,
): Promise<Solved> {
  if (!solved.manifest.map) return solved;
  return onItsRoads(solved, (await readTraces(db, experimentId)) as Traces);
}

export const basemapOf = (db: Database, experimentId: number): Promise<Basemap | undefined> =>
  readBasemap(db, experimentId) as Promise<Basemap | undefined>;

/** A stored solution as a plan, with what its balance and the keeping of its drivers cost. */
export async function planOf(db: Database, experimentId: number, solved: Solved): Promise<Plan> {
  const { manifest } = solved;
  const unbalanced =
    manifest.balance &&
    (await readBest(db, { besideExperiment: experimentId, instance: unbalancedName(manifest) }));
  const fresh =
    manifest.earlier &&
    (await readBest(db, { besideExperiment: experimentId, instance: freshName(manifest) }));
  return describePlan(solved, unbalanced?.cost, fresh?.routes);
}

/** Its best stored solution, as the search saw it; undefined if it has none. */
export async function readSearched(
  db: Database,
  experimentId: number,
): Promise<Solved | undefined> {
  const stored = await openPlan(db, { id: experimentId });
  const version = stored && (await versionOf(db, stored, 1));
  return version && solvedAs(stored, version.dispatch, 1);
}

export async function showVersion(
  db: Database,
  stored: StoredPlan,
  { dispatch, number }: Version,
): Promise<{ solved: Solved; plan: Plan }> {
  const solved = await withTraces(db, stored.experimentId, solvedAs(stored, dispatch, number));
  return { solved, plan: { ...(await planOf(db, stored.experimentId, solved)), id: stored.uuid } };
}
