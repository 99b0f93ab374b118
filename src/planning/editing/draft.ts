import { customersOf, RELOAD } from '../../problem/constraints.ts';
import { InputError } from '../../problem/input-error.ts';
import { plural } from '../../problem/messages.ts';
import type { Routes } from '../../problem/problem.ts';
import type { Day, Dispatch } from './dispatch.ts';

/** Without these stops, and without a reload that would then begin an empty trip. */
export function without(route: number[], nodes: number[] = []): number[] {
  const kept = route.filter((node) => !nodes.includes(node));
  const trips = kept.filter((node, at) => node !== RELOAD || kept[at + 1]);
  return trips[0] === RELOAD ? trips.slice(1) : trips;
}

/** How many of a route's entries it takes to hold its first stops. */
export function entriesFor(route: number[], stops: number): number {
  return stops === 0 ? 0 : route.indexOf(customersOf(route)[stops - 1]) + 1;
}

export const sameRoute = (a: number[], b: number[]): boolean =>
  a.length === b.length && a.every((node, at) => node === b[at]);

/** A version while it is being edited. It refuses any change to what is locked. */
export class Draft {
  readonly day: Day;
  dispatch: Dispatch;

  constructor(day: Day, dispatch: Dispatch) {
    this.day = day;
    this.dispatch = dispatch;
  }

  get routes(): Routes {
    return this.dispatch.routes;
  }

  nameOf(vehicle: number): string {
    return this.day.manifest.vehicles[vehicle].id;
  }

  orderAt(node: number): string {
    return this.day.manifest.orders[node - 1].id;
  }

  /** -1 if no vehicle has it. */
  vehicleOf(node: number): number {
    return this.routes.findIndex((route) => route.includes(node));
  }

  /** Whether it may take more stops. */
  isOpen(vehicle: number): boolean {
    return this.dispatch.locks[vehicle] !== 'route' && !this.dispatch.offRoad.includes(vehicle);
  }

  /** How many of its route's first entries are locked. */
  lockedEntries(vehicle: number): number {
    const [lock, route] = [this.dispatch.locks[vehicle], this.routes[vehicle]];
    return lock === 'route' ? route.length : entriesFor(route, lock);
  }

  decide(decisions: Partial<Omit<Dispatch, 'routes'>>): void {
    this.dispatch = { ...this.dispatch, ...decisions };
  }

  /** An order that these routes no longer have is noted as `taken`, if that is given. */
  change(given: Routes, taken?: 'held' | 'released'): void {
    const routes = given.map((route) => without(route));
    for (const [vehicle, route] of routes.entries()) this.#checkChange(vehicle, route);
    const ordersOn = (some: Routes): Set<string> =>
      new Set(customersOf(some.flat()).map((node) => this.orderAt(node)));
    const served = ordersOn(routes);
    const [held, released] = (['held', 'released'] as const).map((kind) =>
      [...this.dispatch[kind], ...(kind === taken ? ordersOn(this.routes) : [])].filter(
        (id) => !served.has(id),
      ),
    );
    this.dispatch = { ...this.dispatch, routes, held, released };
  }

  #checkChange(vehicle: number, route: number[]): void {
    const [before, lock, name] = [
      this.routes[vehicle],
      this.dispatch.locks[vehicle],
      this.nameOf(vehicle),
    ];
    if (sameRoute(before, route)) return;
    if (lock === 'route') throw new InputError(`the route of ${name} is locked; unlock it first`);
    const locked = this.lockedEntries(vehicle);
    if (!sameRoute(before.slice(0, locked), route.slice(0, locked)))
      throw new InputError(`${name} has its first ${plural(lock, 'stop')} locked; unlock it first`);
    const gains = customersOf(route).some((node) => !before.includes(node));
    if (gains && !this.isOpen(vehicle))
      throw new InputError(`${name} is off the road; put it back on the road first`);
  }
}
