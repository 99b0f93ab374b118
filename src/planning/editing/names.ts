// From the names in an edit to the numbers of the problem.
import { InputError } from '../../problem/input-error.ts';
import { likeliest, plural } from '../../problem/messages.ts';
import type { Manifest } from '../manifest.ts';

function named(given: string, ids: string[], kind: string): string {
  if (ids.includes(given)) return given;
  const plain = (id: string): string => id.normalize('NFC').trim().toLowerCase();
  const alike = [...new Set(ids.filter((id) => plain(id) === plain(given)))];
  if (alike.length === 1) return alike[0];
  const meant = likeliest(given, ids);
  const advice = meant
    ? `did you mean "${meant}"?`
    : 'a new one needs "gannet plan --keep-drivers"';
  throw new InputError(`the plan has no ${kind} "${given}"; ${advice}`);
}

export function vehicleNamed({ vehicles }: Manifest, given: string): number {
  const ids = vehicles.map(({ id }) => id);
  return ids.indexOf(named(given, ids, 'vehicle'));
}

/** The customers that are an order's stops: its parts in turn, a shipment's pickup first. */
export function stopsOfOrder(manifest: Manifest, given: string): number[] {
  const { orders, unservable, badRows = [] } = manifest;
  const outside = [...unservable.map(({ order, reason }) => ({ ...order, reason })), ...badRows];
  const { reason } = outside.find(({ id }) => id === given) ?? {};
  const ids = orders.map(({ id }) => id);
  if (reason && !ids.includes(given))
    throw new InputError(
      `${given} has no place in this plan, as ${reason}; correct it, and plan again with --keep-drivers`,
    );
  const id = named(given, ids, 'order');
  return ids.flatMap((each, at) => (each === id ? at + 1 : []));
}

export const actionAt = ({ orders }: Manifest, node: number): 'delivery' | 'pickup' =>
  orders[node - 1].action ?? 'delivery';

/** Those of an order's stops that have this action, which only a shipment needs to name. */
export function stopsNamed(
  manifest: Manifest,
  { order, action }: { order: string; action?: 'delivery' | 'pickup' },
): number[] {
  const all = stopsOfOrder(manifest, order);
  const wanted = action ?? actionAt(manifest, all[all.length - 1]);
  const nodes = all.filter((node) => actionAt(manifest, node) === wanted);
  if (nodes.length === 0) throw new InputError(`${order} has no ${wanted}; leave the action out`);
  return nodes;
}

export function partAmong(nodes: number[], order: string, part: number): number {
  if (part <= nodes.length) return nodes[part - 1];
  throw new InputError(`${order} has ${plural(nodes.length, 'part')}, so there is no part ${part}`);
}

/** From 1. */
export function partAt({ orders }: Manifest, node: number): number {
  const { id, action } = orders[node - 1];
  let part = 0;
  for (let at = node - 1; orders[at]?.id === id; at--) if (orders[at].action === action) part++;
  return part;
}
