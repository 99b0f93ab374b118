import type { Board, BoardStop, BoardVehicle } from '../../src/planning/editing/board-fields.ts';
import type { PlanException, PlannedRoute, PlannedStop } from '../../src/planning/plan-fields.ts';

/** Names a stop in every version. An order that no vehicle drives has only its id. */
export type StopName = Pick<BoardStop, 'order'> & Partial<Pick<BoardStop, 'action' | 'part'>>;

export interface LaneStop extends BoardStop {
  /** On its route, from 1. */
  number: number;
  planned: PlannedStop;
  locked: boolean;
  exceptions: PlanException[];
}

/** A vehicle's row of the timeline. */
export interface Lane extends Omit<BoardVehicle, 'stops'> {
  /** In the fleet, which also gives its colour. */
  index: number;
  /** An idle vehicle has none. */
  route?: PlannedRoute;
  stops: LaneStop[];
  exceptions: PlanException[];
  /** Equal for lanes that look alike. */
  signature: string;
}

export const nameOf = ({ order, action, part }: StopName): StopName => ({ order, action, part });

export const isSame = (a: StopName, b: StopName): boolean =>
  a.order === b.order && a.action === b.action && a.part === b.part;

export const labelOf = ({ order, action, planned }: LaneStop): string =>
  `${order} ${planned.name}`.trim() + (action === 'pickup' ? ' (pickup)' : '');

/** A lane that is as it was `before` is the same object, so its row is not rendered again. */
export function lanesOf({ plan, vehicles }: Board, before: Lane[] = []): Lane[] {
  const routes = new Map(plan.routes.map((route) => [route.vehicle, route]));
  return vehicles.map((vehicle, index) => {
    const route = routes.get(vehicle.vehicle);
    const exceptions = plan.exceptions.filter((broken) => broken.vehicle === vehicle.vehicle);
    const signature = JSON.stringify([vehicle, exceptions, route?.cost, route?.distance_km]);
    if (before[index]?.signature === signature) return before[index];
    const stops = (route?.stops ?? []).map((planned, at) => ({
      ...vehicle.stops[at],
      number: at + 1,
      planned,
      locked: vehicle.locked === 'route' || at < vehicle.locked,
      exceptions: exceptions.filter(({ stop }) => stop === at + 1),
    }));
    return { ...vehicle, index, route, stops, exceptions, signature };
  });
}

/** The stop of this name, or else the first of its order. */
export function findStop(
  lanes: Lane[],
  name: StopName,
): { lane: Lane; stop: LaneStop } | undefined {
  const ofOrder = lanes.flatMap((lane) =>
    lane.stops.filter(({ order }) => order === name.order).map((stop) => ({ lane, stop })),
  );
  return ofOrder.find(({ stop }) => isSame(stop, name)) ?? ofOrder[0];
}

/** Why no stop can join it, if none can. */
export function whyClosed({ vehicle, off_road, locked }: Lane): string | undefined {
  if (off_road) return `${vehicle} is off the road`;
  return locked === 'route' ? `${vehicle} is locked` : undefined;
}

export const followsReload = ({ route }: Lane, { number }: LaneStop): boolean =>
  route?.reloads.some(({ before }) => before === number - 1) ?? false;
