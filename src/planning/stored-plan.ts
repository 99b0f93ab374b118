// A stored plan's day and its versions.
import { LRUCache } from 'lru-cache';
import { NotFound } from '../problem/input-error.ts';
import type { ConstrainedProblem } from '../problem/itinerary.ts';
import type { Database } from '../store/database.ts';
import { loadProblem } from '../store/experiments/load-problem.ts';
import { nthSolvedPlan } from '../store/plans/count-plans.ts';
import { findPlan, listPlans, type PlanKeys } from '../store/plans/find-plan.ts';
import { readVersion } from '../store/plans/plan-versions.ts';
import { readManifest } from '../store/plans/read-manifests.ts';
import { readBest } from '../store/runs/read-best.ts';
import { asSolved, type Day, type Decisions, type Dispatch } from './editing/dispatch.ts';
import type { Manifest } from './manifest.ts';

export interface StoredPlan extends PlanKeys, Day {}

export interface Version {
  number: number;
  dispatch: Dispatch;
  parent: number | null;
  undoesTo: number | null;
  changes: string[];
}

/** A day never changes, and unpacking its distances again would take longer than any edit. */
const days = new LRUCache<string, Day>({
  max: 4,
  ttl: 600_000,
  ttlAutopurge: true,
  updateAgeOnGet: true,
});

export async function openPlan(
  db: Database,
  by: { id: number } | { uuid: string },
): Promise<StoredPlan | undefined> {
  const keys = await findPlan(db, by);
  if (!keys) return undefined;
  let day = days.get(keys.uuid);
  if (!day) {
    const manifest = (await readManifest(db, keys.experimentId)) as Manifest | undefined;
    if (!manifest) return undefined;
    day = { manifest, problem: (await loadProblem(db, keys.instanceHash)) as ConstrainedProblem };
    days.set(keys.uuid, day);
  }
  return { ...keys, ...day };
}

/** One at a time, as a batch's distances may not fit in memory together. */
export async function* openPlans(db: Database, campaignId: number): AsyncGenerator<StoredPlan> {
  for (const id of await listPlans(db, campaignId)) {
    const plan = await openPlan(db, { id });
    if (plan) yield plan;
  }
}

/** A campaign's plans count from 1, among those that have a solution. */
export async function openNthPlan(
  db: Database,
  campaignId: number,
  place: number,
): Promise<StoredPlan> {
  const id = await nthSolvedPlan(db, campaignId, place);
  const plan = id && (await openPlan(db, { id }));
  if (!plan) throw new NotFound(`campaign ${campaignId} has no plan ${place}, or not yet`);
  return plan;
}

/** The current one, unless a number is given. Until the first edit, that is the best stored solution. */
export async function versionOf(
  db: Database,
  { experimentId, manifest }: StoredPlan,
  number?: number,
): Promise<Version | undefined> {
  const stored = await readVersion(db, experimentId, number);
  if (stored)
    return { ...stored, dispatch: { routes: stored.routes, ...(stored.decisions as Decisions) } };
  const best = (number ?? 1) === 1 ? await readBest(db, { experimentId }) : undefined;
  return (
    best && {
      number: 1,
      dispatch: asSolved(manifest, best.routes),
      parent: null,
      undoesTo: null,
      changes: [],
    }
  );
}

export async function needVersion(
  db: Database,
  plan: StoredPlan,
  number?: number,
): Promise<Version> {
  const version = await versionOf(db, plan, number);
  if (!version) throw new NotFound(`${plan.manifest.name} has no version ${number ?? 1}`);
  return version;
}
