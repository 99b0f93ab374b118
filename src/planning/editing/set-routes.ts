import { customersOf, RELOAD } from '../../problem/constraints.ts';
import { InputError } from '../../problem/input-error.ts';
import { termsOf } from './cheapest-place.ts';
import { describeChanges } from './differences.ts';
import { type Draft, without } from './draft.ts';
import type { PlanEdit } from './edit-fields.ts';
import { cannotReload } from './move.ts';
import { partAmong, stopsNamed, stopsOfOrder, vehicleNamed } from './names.ts';

type Given = Extract<PlanEdit, { type: 'routes' }>['routes'];

/** Which stop each name means. Where several could be meant, a vehicle keeps the one that it has. */
function resolve(draft: Draft, given: Given, vehicles: number[]): Map<object, number> {
  const { manifest } = draft.day;
  const wanted = given.flatMap(({ stops }, at) =>
    stops.map((stop) => {
      const { order, action, part } = stop;
      const all = action || part ? stopsNamed(manifest, stop) : stopsOfOrder(manifest, order);
      return { stop, vehicle: vehicles[at], nodes: part ? [partAmong(all, order, part)] : all };
    }),
  );
  const chosen = new Map<object, number>();
  const taken = new Set<number>();
  for (const choice of ['certain', 'own', 'any'])
    for (const { stop, vehicle, nodes } of wanted) {
      if (chosen.has(stop) || (choice === 'certain' && nodes.length > 1)) continue;
      const free = nodes.filter((node) => !taken.has(node));
      if (free.length === 0)
        throw new InputError(`${stop.order} is listed more often than it has stops; take one out`);
      const node =
        choice === 'own' ? free.find((each) => draft.vehicleOf(each) === vehicle) : free[0];
      if (node === undefined) continue;
      chosen.set(stop, node);
      taken.add(node);
    }
  return chosen;
}

export function setRoutes(draft: Draft, given: Given): string[] {
  const vehicles = given.map(({ vehicle }) => vehicleNamed(draft.day.manifest, vehicle));
  const twice = vehicles.find((vehicle, at) => vehicles.indexOf(vehicle) < at);
  if (twice !== undefined) throw new InputError(`${draft.nameOf(twice)} has two routes; join them`);
  const chosen = resolve(draft, given, vehicles);
  const before = draft.routes;
  const named = [...chosen.values()];
  const routes = before.map((route, vehicle) => {
    const { stops } = given[vehicles.indexOf(vehicle)] ?? {};
    if (!stops) return without(route, named);
    const entries = stops.flatMap((stop, at) => {
      const node = Number(chosen.get(stop));
      return at > 0 && (stop.trip ?? 1) !== (stops[at - 1].trip ?? 1) ? [RELOAD, node] : node;
    });
    if (entries.length > customersOf(entries).length && !termsOf(draft.day, vehicle).type.reload)
      throw cannotReload(draft, vehicle);
    return entries;
  });
  draft.change(routes, 'held');
  return describeChanges(draft, before);
}
