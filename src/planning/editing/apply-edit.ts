import { customersOf, RELOAD } from '../../problem/constraints.ts';
import { InputError } from '../../problem/input-error.ts';
import { plural } from '../../problem/messages.ts';
import { termsOf } from './cheapest-place.ts';
import type { Dispatch } from './dispatch.ts';
import { type Draft, entriesFor, without } from './draft.ts';
import type { PlanEdit } from './edit-fields.ts';
import { cannotReload, move } from './move.ts';
import { stopsOfOrder, vehicleNamed } from './names.ts';
import { optimise, type Solve } from './optimise.ts';
import { reapply } from './reapply.ts';
import { setRoutes } from './set-routes.ts';

export interface EditContext {
  solve: Solve;
  /** An earlier version of the plan, and the one that it was made from. */
  recall(
    version: number,
  ): Promise<{ dispatch: Dispatch; parent: number | null; changes: string[] }>;
}

function unassign(draft: Draft, order: string, hold: boolean): string {
  const nodes = stopsOfOrder(draft.day.manifest, order);
  const [id, from] = [draft.orderAt(nodes[0]), draft.vehicleOf(nodes[0])];
  draft.change(draft.routes.map((route) => without(route, nodes)));
  const [held, released] = [draft.dispatch.held, draft.dispatch.released].map((ids) =>
    ids.filter((other) => other !== id),
  );
  draft.decide(hold ? { held: [...held, id], released } : { held, released: [...released, id] });
  if (from >= 0) return `Took ${id} off ${draft.nameOf(from)}.`;
  return hold ? `Kept ${id} out of the plan.` : `Let ${id} be planned again.`;
}

function setReload(draft: Draft, vehicle: number, before: number, reloads: boolean): string {
  const [route, name] = [draft.routes[vehicle], draft.nameOf(vehicle)];
  const stops = customersOf(route).length;
  if (!termsOf(draft.day, vehicle).type.reload) throw cannotReload(draft, vehicle);
  if (before < 2 || before > stops)
    throw new InputError(
      `a reload comes between two stops, and ${name} has ${plural(stops, 'stop')}`,
    );
  const at = entriesFor(route, before - 1);
  const changed = route.toSpliced(at, Number(route[at] === RELOAD), ...(reloads ? [RELOAD] : []));
  draft.change(draft.routes.with(vehicle, changed));
  return `${reloads ? 'Added a' : 'Dropped the'} reload before stop ${before} of ${name}.`;
}

/** Goods that a locked stop has collected are on board, so their delivery stays too. */
function takeOffRoad(draft: Draft, vehicle: number): string {
  const { manifest } = draft.day;
  const ordersOf = (entries: number[]): string[] =>
    customersOf(entries).map((node) => draft.orderAt(node));
  const route = draft.routes[vehicle];
  const staying = ordersOf(route.slice(0, draft.lockedEntries(vehicle)));
  const leaving = [...new Set(ordersOf(route))].filter((id) => !staying.includes(id));
  const nodes = leaving.flatMap((id) => stopsOfOrder(manifest, id));
  draft.change(
    draft.routes.map((each) => without(each, nodes)),
    'released',
  );
  draft.decide({ offRoad: [...new Set([...draft.dispatch.offRoad, vehicle])] });
  return `Took ${draft.nameOf(vehicle)} off the road, which left ${plural(leaving.length, 'order')} unassigned.`;
}

function lock(draft: Draft, vehicle: number, stops: number | 'route'): string {
  const [name, count] = [draft.nameOf(vehicle), customersOf(draft.routes[vehicle]).length];
  if (stops !== 'route' && stops > count)
    throw new InputError(`${name} has only ${plural(count, 'stop')} to lock`);
  draft.decide({ locks: draft.dispatch.locks.with(vehicle, stops) });
  if (stops === 'route') return `Locked the route of ${name}.`;
  return stops > 0 ? `Locked ${name} as far as stop ${stops}.` : `Unlocked ${name}.`;
}

/** Makes any edit but an undo, which needs the plan's history. Says what it did. */
export async function applyEdit(
  draft: Draft,
  edit: Exclude<PlanEdit, { type: 'undo' }>,
  { solve, recall }: EditContext,
): Promise<string | string[]> {
  const vehicle = 'vehicle' in edit ? vehicleNamed(draft.day.manifest, edit.vehicle) : -1;
  switch (edit.type) {
    case 'move':
      return move(draft, edit);
    case 'unassign':
      return unassign(draft, edit.order, edit.hold ?? true);
    case 'reload':
    case 'no-reload':
      return setReload(draft, vehicle, edit.before, edit.type === 'reload');
    case 'off-road':
      return takeOffRoad(draft, vehicle);
    case 'on-road':
      draft.decide({ offRoad: draft.dispatch.offRoad.filter((other) => other !== vehicle) });
      return `Put ${draft.nameOf(vehicle)} back on the road.`;
    case 'lock':
      return lock(draft, vehicle, edit.stops ?? 'route');
    case 'unlock':
      return lock(draft, vehicle, 0);
    case 'routes':
      return setRoutes(draft, edit.routes);
    case 'optimise':
      return optimise(draft, edit, solve);
    case 'restore':
      draft.dispatch = (await recall(edit.version)).dispatch;
      return `Went back to version ${edit.version}.`;
    case 'reapply': {
      const { dispatch, parent, changes } = await recall(edit.version);
      if (parent === null)
        throw new InputError(
          `version ${edit.version} is the solver's, and changed nothing; restore it instead`,
        );
      reapply(draft, (await recall(parent)).dispatch, dispatch);
      return `Made the changes of version ${edit.version} again: ${changes.join(' ')}`;
    }
  }
}
