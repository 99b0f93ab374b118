// What a plan changes for each driver of an earlier one.
import { ordersApart, routeTotals, savingOf, servedBy } from './comparison.ts';
import type { EarlierPlan, Manifest } from './manifest.ts';
import type { DriverChanges, Plan, PlanChanges } from './plan-fields.ts';

type Assignment = Pick<EarlierPlan, 'routes' | 'unassigned' | 'by_carrier'>;
type Stops = EarlierPlan['routes'][number]['stops'];

const idsOf = (stops: Stops): Set<string> => new Set(stops.map(({ id }) => id));

/** Where each order of a plan is. A split order may be with several vehicles. */
class Whereabouts {
  readonly #vehicles = new Map<string, string[]>();
  readonly #undriven = new Map<string, 'unassigned' | 'carrier'>();

  constructor({ routes, unassigned, by_carrier }: Assignment) {
    for (const { vehicle, stops } of routes)
      for (const id of idsOf(stops)) this.#vehicles.set(id, [...this.vehiclesOf(id), vehicle]);
    for (const { id } of unassigned) this.#undriven.set(id, 'unassigned');
    for (const { id } of by_carrier) this.#undriven.set(id, 'carrier');
  }

  vehiclesOf(id: string): string[] {
    return this.#vehicles.get(id) ?? [];
  }

  /** Of several vehicles, it names one that does not have the order in the `other` plan. */
  find(
    id: string,
    other: Whereabouts,
  ): [place: 'vehicle' | 'unassigned' | 'carrier' | undefined, vehicle: string | null] {
    const all = this.vehiclesOf(id);
    if (all.length === 0) return [this.#undriven.get(id), null];
    return ['vehicle', all.find((vehicle) => !other.vehiclesOf(id).includes(vehicle)) ?? all[0]];
  }
}

function sequenceOf(stops: Stops, among: Set<string>): string {
  return stops.flatMap(({ id, action, trip }) => (among.has(id) ? [trip, action, id] : [])).join();
}

/** `fresh` is the same day, planned from nothing. */
export function changesSince(
  earlier: EarlierPlan,
  plan: Plan,
  { vehicles }: Manifest,
  fresh?: Plan,
): PlanChanges {
  const [before, after] = [new Whereabouts(earlier), new Whereabouts(plan)];
  const fleet = new Map(vehicles.map((vehicle) => [vehicle.id, vehicle]));
  const names = new Set([...earlier.routes, ...plan.routes].map(({ vehicle }) => vehicle));
  const drivers = [...names].flatMap((vehicle): DriverChanges[] => {
    const [old, current] = [earlier, plan].map(({ routes }: Assignment) =>
      routes.find((route) => route.vehicle === vehicle),
    );
    const [oldStops, stops] = [old?.stops ?? [], current?.stops ?? []];
    const [had, has] = [idsOf(oldStops), idsOf(stops)];
    const added = [...has]
      .filter((id) => !had.has(id))
      .map((id) => {
        const [was, from] = before.find(id, after);
        return { id, was: was ?? ('new' as const), from };
      });
    const removed = [...had]
      .filter((id) => !has.has(id))
      .map((id) => {
        const [now, to] = after.find(id, before);
        return { id, now: now ?? ('cancelled' as const), to };
      });
    const resequenced = sequenceOf(oldStops, has) !== sequenceOf(stops, had);
    if (added.length + removed.length === 0 && !resequenced) return [];
    const driver = (current ?? old)?.driver ?? '';
    const off_road = !fleet.has(vehicle) || plan.off_road.includes(vehicle);
    return [{ vehicle, driver, off_road, added, removed, resequenced }];
  });
  const moved = drivers.flatMap(({ added, removed }) => [
    ...added.filter(({ from }) => from !== null),
    ...removed.filter(({ to }) => to !== null),
  ]);
  return {
    moved: new Set(moved.map(({ id }) => id)).size,
    drivers,
    fresh: fresh ? besideFresh(plan, fresh) : null,
  };
}

function besideFresh(plan: Plan, fresh: Plan): PlanChanges['fresh'] {
  const [totals, apart] = [routeTotals(fresh), ordersApart(plan, servedBy(fresh))];
  return { totals, ...apart, saving: savingOf(routeTotals(plan), totals, apart) };
}
