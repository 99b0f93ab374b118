import { NO_LIMIT, RELOAD } from '../../problem/constraints.ts';
import type { Database } from '../../store/database.ts';
import { currentVersion } from '../../store/plans/plan-versions.ts';
import { type DrivenRoute, driveRoute, onceEach } from '../driven-route.ts';
import { rounded } from '../figures.ts';
import type { Solved } from '../manifest.ts';
import type { Plan } from '../plan-fields.ts';
import { showVersion } from '../read-plans.ts';
import type { StoredPlan, Version } from '../stored-plan.ts';
import type { Board, BoardStop, BoardVehicle, Span, WaitingOrder } from './board-fields.ts';
import type { Dispatch } from './dispatch.ts';
import { actionAt, partAt } from './names.ts';

/** In minutes. Anything shorter is the noise of sums. */
const SHORTEST_SPAN = 1e-3;

/** On each leg the driver drives whenever there is no break, and waits for what time is left. */
function spansOf({ route, table }: DrivenRoute): Span[] {
  const spans: Span[] = [];
  let time = table.departs;
  const until = (kind: Span['kind'], to: number): void => {
    if (to - time < SHORTEST_SPAN) return;
    spans.push({ kind, from: rounded(time, 3), to: rounded(to, 3) });
    time = to;
  };
  for (const [at, { travel, begins, leaves }] of table.visits.entries()) {
    let left = travel;
    const goOn = (to: number): void => {
      const driven = Math.max(0, Math.min(left, to - time));
      left -= driven;
      until('driving', time + driven);
      until('waiting', to);
    };
    for (const rest of table.breaks.filter(({ before }) => before === at)) {
      goOn(rest.begins);
      until('break', rest.begins + rest.duration);
    }
    goOn(begins);
    until(route[at] === RELOAD ? 'reload' : 'service', leaves);
  }
  return spans;
}

function stopsOf({ manifest, problem }: Solved, { route, table }: DrivenRoute): BoardStop[] {
  return route.flatMap((node, at): BoardStop | [] => {
    if (node === RELOAD) return [];
    const { opens, closes, windows = [[opens, closes]] } = problem.constraints.stops[node - 1];
    const limited = opens > 0 || closes < NO_LIMIT || windows.length > 1;
    return {
      order: manifest.orders[node - 1].id,
      action: actionAt(manifest, node),
      part: partAt(manifest, node),
      begins: rounded(table.visits[at].begins, 3),
      leaves: rounded(table.visits[at].leaves, 3),
      windows: limited
        ? windows.map(([from, to]) => [from || null, to < NO_LIMIT ? to : null])
        : [],
    };
  });
}

const dayOf = onceEach((solved: Solved, driven) => ({
  spans: spansOf(driven),
  stops: stopsOf(solved, driven),
}));

function vehiclesOf(solved: Solved, { locks, offRoad }: Dispatch): BoardVehicle[] {
  return solved.manifest.vehicles.map((vehicle, index) => {
    const route = solved.routes[index];
    const { spans = [], stops = [] } =
      route.length > 0 ? dayOf(solved, driveRoute(solved, route, index)) : {};
    return {
      vehicle: vehicle.id,
      driver: vehicle.driver ?? '',
      off_road: offRoad.includes(index),
      locked: locks[index],
      may_reload: vehicle.reload !== undefined,
      shift: [vehicle.shiftStart ?? null, vehicle.shiftEnd ?? null],
      spans,
      stops,
    };
  });
}

function waitingOf({ manifest }: Solved, plan: Plan, { held }: Dispatch): WaitingOrder[] {
  const names = new Map(manifest.orders.map(({ id, name }) => [id, name]));
  const carried = plan.by_carrier.map(({ id, cost }) => ({
    id,
    name:
      names.get(id) ?? manifest.unservable.find(({ order }) => order.id === id)?.order.name ?? '',
    reason: `a carrier takes it for ${cost}`,
  }));
  return [...plan.unassigned, ...carried].map(({ id, name, reason }) => ({
    ...{ order: id, name, reason },
    movable: names.has(id),
    held: held.includes(id),
  }));
}

export async function boardOf(db: Database, stored: StoredPlan, version: Version): Promise<Board> {
  const { dispatch, undoesTo, changes } = version;
  const { solved, plan } = await showVersion(db, stored, version);
  return {
    ...{ plan, changes, added: [] },
    current: await currentVersion(db, stored.experimentId),
    untraced: solved.shapes?.some((legs) => legs.includes('')) ?? false,
    can_undo: undoesTo !== null,
    vehicles: vehiclesOf(solved, dispatch),
    waiting: waitingOf(solved, plan, dispatch),
  };
}
