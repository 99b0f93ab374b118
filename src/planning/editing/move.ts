import { customersOf, RELOAD } from '../../problem/constraints.ts';
import { InputError } from '../../problem/input-error.ts';
import { plural } from '../../problem/messages.ts';
import type { Routes } from '../../problem/problem.ts';
import { tripsOf } from '../../problem/trips.ts';
import { tangledShipments } from '../exceptions/find-exceptions.ts';
import { leads } from '../order-stops.ts';
import {
  bestOf,
  betterFirst,
  cheapestPlace,
  laterInTrip,
  type Placing,
  termsOf,
  withPartner,
} from './cheapest-place.ts';
import { type Draft, entriesFor, without } from './draft.ts';
import type { PlanEdit } from './edit-fields.ts';
import { partAmong, stopsNamed, stopsOfOrder, vehicleNamed } from './names.ts';

type Move = Extract<PlanEdit, { type: 'move' }>;

/** Beside a reload there are two such routes, and at a route's end one may begin another trip. */
function withStopAt(route: number[], node: number, { vehicle, position = 1, trip }: Move): Routes {
  const stops = customersOf(route).length;
  if (position > stops + 1)
    throw new InputError(
      `${vehicle} has ${plural(stops, 'other stop')}; give a position from 1 to ${stops + 1}`,
    );
  const at = entriesFor(route, position - 1);
  const ways = [
    route.toSpliced(at, 0, node),
    ...(route[at] === RELOAD ? [route.toSpliced(at + 1, 0, node)] : []),
    ...(trip && at > 0 && at === route.length ? [[...route, RELOAD, node]] : []),
  ].filter((way) => !trip || tripsOf(way)[trip - 1]?.includes(node));
  if (ways.length === 0)
    throw new InputError(
      `stop ${position} of ${vehicle} is not in trip ${trip}; leave the trip out`,
    );
  return ways;
}

/** The route as it is, if its shipment is in order; otherwise with the other stop wherever it may be. */
function withOtherStop(draft: Draft, route: number[], node: number, locked: number): Routes {
  const [pickup, delivery] = withPartner(draft.day, node);
  if (!delivery || tangledShipments(draft.day, route).length === 0) return [route];
  const other = node === pickup ? delivery : pickup;
  const rest = without(route, [other]);
  const at = rest.indexOf(node);
  if (node === pickup) return laterInTrip(rest, other, at + 1);
  const first = Math.min(at, Math.max(locked, rest.lastIndexOf(RELOAD, at) + 1));
  return laterInTrip(rest, other, first).slice(0, at - first + 1);
}

/** The best place for these stops, which no route has, on any vehicle that may take more. */
export function placeAnywhere(
  draft: Draft,
  nodes: number[],
  among?: number[],
): Placing | undefined {
  return (among ?? [...draft.routes.keys()].filter((vehicle) => draft.isOpen(vehicle)))
    .map((vehicle) => {
      const [route, locked] = [draft.routes[vehicle], draft.lockedEntries(vehicle)];
      return cheapestPlace(draft.day, { vehicle, route, locked }, nodes);
    })
    .sort(betterFirst)[0];
}

/** A split order is driven whole or not at all, so its other parts come onto the road with it. */
function placeOtherParts(draft: Draft, order: string): void {
  const { manifest } = draft.day;
  for (const node of stopsOfOrder(manifest, order)) {
    if (!leads(manifest.orders[node - 1]) || draft.vehicleOf(node) >= 0) continue;
    const placing = placeAnywhere(draft, withPartner(draft.day, node));
    if (placing) draft.change(draft.routes.with(placing.vehicle, placing.route));
  }
}

export function move(draft: Draft, edit: Move): string {
  const { day } = draft;
  const parts = stopsNamed(day.manifest, edit);
  if (parts.length > 1 && !edit.part)
    throw new InputError(`${edit.order} is split; say which part, from 1 to ${parts.length}`);
  const node = partAmong(parts, edit.order, edit.part ?? 1);
  const [from, to] = [draft.vehicleOf(node), vehicleNamed(day.manifest, edit.vehicle)];
  const nodes = withPartner(day, node);
  const locked = draft.lockedEntries(to);
  const rest = without(draft.routes[to], edit.position ? [node] : nodes);
  const { route } = edit.position
    ? bestOf(
        day,
        to,
        rest,
        withStopAt(rest, node, edit).flatMap((way) => withOtherStop(draft, way, node, locked)),
      )
    : cheapestPlace(
        day,
        { vehicle: to, route: rest, locked: Math.min(locked, rest.length) },
        nodes,
      );
  if (route.includes(RELOAD) && !termsOf(day, to).type.reload) throw cannotReload(draft, to);
  draft.change(draft.routes.map((other, index) => (index === to ? route : without(other, nodes))));
  if (parts.length > 1) placeOtherParts(draft, edit.order);
  const place = `stop ${customersOf(draft.routes[to]).indexOf(node) + 1} of ${draft.nameOf(to)}`;
  const source = from === to ? '' : ` from ${from < 0 ? 'the unassigned' : draft.nameOf(from)}`;
  return `Moved ${draft.orderAt(node)}${source} to ${place}.`;
}

export const cannotReload = (draft: Draft, vehicle: number): InputError =>
  new InputError(`${draft.nameOf(vehicle)} cannot reload, as the fleet gives it no reload_minutes`);
