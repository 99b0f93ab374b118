import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../problem/input-error.ts';
import type { Database } from '../../store/database.ts';
import { isBeingSearched } from '../../store/plans/find-plan.ts';
import { addVersion, type NewVersion, readVersions } from '../../store/plans/plan-versions.ts';
import type { PlanException } from '../plan-fields.ts';
import { needVersion, type StoredPlan, type Version } from '../stored-plan.ts';
import { applyEdit } from './apply-edit.ts';
import { describeChanges, touchedVehicles } from './differences.ts';
import { Draft } from './draft.ts';
import { BrokenRules, EditConflict } from './edit-errors.ts';
import type { EditOptions, PlanEdit, PlanVersion } from './edit-fields.ts';
import type { Solve } from './optimise.ts';
import { addedExceptions, type Verified, verifyVersion } from './verify-version.ts';

export interface Edited {
  version: Version;
  added: PlanException[];
  /** The vehicles whose route, lock or standing it changed. */
  touched: number[];
  /** False after a dry run, and if the edits changed nothing. */
  stored: boolean;
}

type Unnumbered = Omit<Version, 'number'>;

async function undone(db: Database, plan: StoredPlan, base: Version): Promise<Unnumbered> {
  if (base.undoesTo === null) throw new InputError('there is nothing to undo');
  const { dispatch, undoesTo, number } = await needVersion(db, plan, base.undoesTo);
  const changes = [`Undid the last edit, which went back to version ${number}.`];
  return { dispatch, parent: base.number, undoesTo, changes };
}

async function changed(
  db: Database,
  plan: StoredPlan,
  base: Version,
  edits: PlanEdit[],
  solve: Solve,
): Promise<Unnumbered> {
  const draft = new Draft(plan, base.dispatch);
  const recall = (number: number): Promise<Version> => needVersion(db, plan, number);
  const changes: string[] = [];
  for (const edit of edits) {
    if (edit.type === 'undo') {
      if (edits.length === 1) return undone(db, plan, base);
      throw new InputError('undo goes alone; make the other edits after it');
    }
    changes.push(...[await applyEdit(draft, edit, { solve, recall })].flat());
  }
  // Whole routes, with a few stops then put where they fit, read best as what came of it all.
  const rearranged =
    edits[0].type === 'routes' && edits.slice(1).every(({ type }) => type === 'move');
  return {
    ...{ dispatch: draft.dispatch, parent: base.number, undoesTo: base.number },
    changes: rearranged ? describeChanges(draft, base.dispatch.routes) : changes,
  };
}

function toStore(version: Unnumbered, verified: Verified, author = ''): NewVersion {
  const { routes, ...decisions } = version.dispatch;
  const { parent, undoesTo, changes } = version;
  return { parent, undoesTo, changes, routes, decisions, author, ...verified };
}

/** Makes the edits in turn, all or none, and stores what comes of them as one new version. */
export async function editPlan(
  db: Database,
  plan: StoredPlan,
  edits: PlanEdit[],
  { solve, ...options }: EditOptions & { version: number; solve: Solve },
): Promise<Edited> {
  const { experimentId, campaignId, manifest, solvedAt } = plan;
  if (options.version === 1 && (await isBeingSearched(db, experimentId)))
    throw new InputError(
      `${manifest.name} is still being planned; wait for it, or end its search with "gannet cancel ${campaignId}"`,
    );
  const base = await needVersion(db, plan, options.version);
  const next = await changed(db, plan, base, edits, solve);
  const [before, after] = [base, next].map(({ dispatch }) => verifyVersion(plan, dispatch.routes));
  const added = addedExceptions(before.exceptions, after.exceptions);
  const touched = touchedVehicles(base.dispatch, next.dispatch);
  // An earlier version's exceptions were accepted when it was made.
  const goesBack = edits.every(({ type }) => type === 'undo' || type === 'restore');
  if (!goesBack && isDeepStrictEqual(base.dispatch, next.dispatch))
    return { version: { ...base, changes: next.changes }, added, touched, stored: false };
  if (options.dryRun)
    return { version: { ...next, number: base.number + 1 }, added, touched, stored: false };
  if (added.length > 0 && !goesBack && !options.acceptExceptions) throw new BrokenRules(added);
  const first = { ...toStore(base, before), createdAt: solvedAt ?? undefined };
  const { number, current } = await addVersion(
    db,
    experimentId,
    toStore(next, after, options.author),
    first,
  );
  if (number !== current) throw new EditConflict(base.number, current, number);
  return { version: { ...next, number }, added, touched, stored: true };
}

/** Oldest first. */
export async function listVersions(db: Database, plan: StoredPlan): Promise<PlanVersion[]> {
  const stored = await readVersions(db, plan.experimentId);
  const solvers = async (): Promise<(typeof stored)[number]> => {
    const first = await needVersion(db, plan);
    const verified = verifyVersion(plan, first.dispatch.routes);
    const createdAt = plan.solvedAt ?? new Date();
    return { ...toStore(first, verified), number: 1, setAside: false, uuid: plan.uuid, createdAt };
  };
  const versions = stored.length > 0 ? stored : [await solvers()];
  const current = versions.findLast(({ setAside }) => !setAside);
  return versions.map((version) => ({
    version: version.number,
    parent: version.parent,
    current: version === current,
    set_aside: version.setAside,
    changes: version.changes,
    author: version.author,
    created_at: version.createdAt.toISOString(),
    cost: version.cost,
    exceptions: version.exceptions.length,
  }));
}
