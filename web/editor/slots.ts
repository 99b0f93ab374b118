import { minutesOf } from '../../src/render/map/drawing.ts';
import { isSame, type Lane, type LaneStop, labelOf, type StopName, whyClosed } from './lanes.ts';

/** A place on a route for a stop that is being moved. A gap with a reload has one on each side. */
export interface Slot {
  /** The number that the stop would have. */
  position: number;
  trip: number;
  previous?: LaneStop;
  next?: LaneStop;
  /** The part of the day that it stands for on the timeline. */
  from: number;
  to: number;
  /** The stop is here already. */
  own: boolean;
}

/** With no slot, the stop goes where it costs that vehicle least. */
export type Target = 'unassigned' | { lane: Lane; slot?: Slot };

/** A stop in hand, and where it would land. */
export interface Carry {
  stop: StopName;
  by: 'pointer' | 'keys';
  target?: Target;
}

export const middleOf = ({ from, to }: Slot): number => (from + to) / 2;

/** An idle vehicle has none, and nothing goes among locked stops. */
export function slotsOf(lane: Lane, moved: StopName): Slot[] {
  const { route, stops } = lane;
  if (!route || whyClosed(lane)) return [];
  const own = stops.find((stop) => isSame(stop, moved));
  const others = stops.filter((stop) => stop !== own);
  return [...others, undefined].flatMap((next, at) => {
    if (next?.locked) return [];
    const previous: LaneStop | undefined = others[at - 1];
    const first = previous?.planned.trip ?? 1;
    const last = next?.planned.trip ?? route.reloads.length + 1;
    return Array.from({ length: last - first + 1 }, (_, later): Slot => {
      const trip = first + later;
      const [loaded, reloads] = [route.reloads[trip - 2], route.reloads[trip - 1]];
      return {
        position: at + 1,
        trip,
        previous,
        next,
        from:
          trip > first ? minutesOf(loaded.departure) : (previous?.leaves ?? minutesOf(route.start)),
        to: trip < last ? minutesOf(reloads.arrival) : (next?.begins ?? minutesOf(route.end)),
        own: own?.number === at + 1 && own.planned.trip === trip,
      };
    });
  });
}

export function nearest<Item>(items: Item[], distance: (item: Item) => number): Item | undefined {
  const distances = items.map(distance);
  return items[distances.indexOf(Math.min(...distances))];
}

export const slotAt = (lane: Lane, moved: StopName, time: number): Slot | undefined =>
  nearest(slotsOf(lane, moved), ({ from, to }) => Math.max(from - time, time - to));

/** The slot just before or after a stop, on the same trip. */
export function slotBeside(
  lane: Lane,
  moved: StopName,
  stop: LaneStop,
  side: 'before' | 'after',
): Slot | undefined {
  const slots = slotsOf(lane, moved);
  if (isSame(stop, moved)) return slots.find(({ own }) => own);
  const beside = ({ previous, next, trip }: Slot): boolean =>
    trip === stop.planned.trip && stop === (side === 'before' ? next : previous);
  return slots.find(beside) ?? slots[0];
}

export function describeTarget(target: Target | undefined): string {
  if (!target) return 'Drop it on a vehicle, or on the unassigned list';
  if (target === 'unassigned') return 'To the unassigned list';
  const { lane, slot } = target;
  if (!slot) return whyClosed(lane) ?? `To ${lane.vehicle}, where it costs least`;
  if (slot.own) return `Where it is now, stop ${slot.position} of ${lane.vehicle}`;
  const trip = lane.route?.reloads.length ? `, trip ${slot.trip}` : '';
  const after = slot.previous ? `, after ${labelOf(slot.previous)}` : '';
  return `To ${lane.vehicle} as stop ${slot.position}${trip}${after}`;
}
