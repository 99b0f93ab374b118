// An edit may wait behind others that renumber the stops, so it is put into numbers only when it is sent.
import type { PlanEdit } from '../../src/planning/editing/edit-fields.ts';
import {
  findStop,
  followsReload,
  isSame,
  type Lane,
  type LaneStop,
  nameOf,
  type StopName,
} from './lanes.ts';
import { type Slot, slotsOf, type Target } from './slots.ts';

/** Gives nothing if there is nothing left to do. */
export type Intent = (lanes: Lane[]) => PlanEdit | undefined;

/** The slot's trip once the stop has left its own, which goes if that empties it. */
function tripWithout({ route, stops }: Lane, moved: StopName, { trip }: Slot): number | undefined {
  if (!route?.reloads.length) return undefined;
  const own = stops.find((stop) => isSame(stop, moved))?.planned.trip ?? trip;
  const alone = stops.filter(({ planned }) => planned.trip === own).length === 1;
  return alone && own < trip ? trip - 1 : trip;
}

export function move(stop: StopName, target: Target): Intent {
  return (lanes) => {
    if (target === 'unassigned')
      return findStop(lanes, stop) && { type: 'unassign', order: stop.order };
    const lane = lanes[target.lane.index];
    const edit = { type: 'move', vehicle: lane.vehicle, ...nameOf(stop) } as const;
    const seen = target.slot;
    if (!seen) return edit;
    const slots = slotsOf(lane, stop);
    const beside = (side: 'previous' | 'next') =>
      slots.filter((slot) =>
        slot[side] && seen[side] ? isSame(slot[side], seen[side]) : slot[side] === seen[side],
      );
    const gap = [beside('previous'), beside('next')].find(({ length }) => length > 0) ?? [];
    const slot = gap.find(({ trip }) => trip === seen.trip) ?? gap[0];
    if (slot?.own) return undefined;
    const position = slot?.position ?? Math.min(seen.position, lane.stops.length + 1);
    return { ...edit, position, trip: slot && tripWithout(lane, stop, slot) };
  };
}

const atStop =
  (stop: StopName, edit: (vehicle: string, number: number) => PlanEdit): Intent =>
  (lanes) => {
    const found = findStop(lanes, stop);
    if (!found) throw new Error(`${stop.order} is no longer on a route`);
    return edit(found.lane.vehicle, found.stop.number);
  };

/** Locks the route up to a stop, or frees that stop and those after it. */
export const toggleStopLock = (stop: LaneStop): Intent =>
  atStop(stop, (vehicle, number) => {
    const stops = stop.locked ? number - 1 : number;
    return stops > 0 ? { type: 'lock', vehicle, stops } : { type: 'unlock', vehicle };
  });

export const toggleReload = (lane: Lane, stop: LaneStop): Intent =>
  atStop(stop, (vehicle, before) => ({
    type: followsReload(lane, stop) ? 'no-reload' : 'reload',
    vehicle,
    before,
  }));

export const toggleRouteLock =
  ({ vehicle, locked }: Lane): Intent =>
  () => ({ type: locked === 'route' ? 'unlock' : 'lock', vehicle });

export const toggleOffRoad =
  ({ vehicle, off_road }: Lane): Intent =>
  () => ({ type: off_road ? 'on-road' : 'off-road', vehicle });

export const undo: Intent = () => ({ type: 'undo' });
