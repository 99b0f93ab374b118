import type { Desk } from './desk.ts';
import { move, toggleOffRoad, toggleReload, toggleRouteLock, toggleStopLock } from './intents.ts';
import { type Lane, whyClosed } from './lanes.ts';
import { whyFixed } from './selection.ts';
import { type Carry, middleOf, nearest, slotAt, slotsOf } from './slots.ts';

/** Along a route or a list, and across to other vehicles. */
type Step = [along: number, across: number];

const ENDS: Record<string, Step> = { Home: [-Infinity, 0], End: [Infinity, 0] };
const SIDEWAYS: Record<string, Step> = {
  ...ENDS,
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const DOWNWARDS: Record<string, Step> = {
  ...ENDS,
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

type Area = 'timeline' | 'route' | 'unassigned';

const clamped = <Item>(items: Item[], at: number): Item | undefined =>
  items[Math.max(0, Math.min(items.length - 1, at))];

function stepSelection(
  { lanes, selection: { lane, stop }, select }: Desk,
  [along, across]: Step,
): void {
  const next = clamped(lanes, lane ? lane.index + across : 0) as Lane;
  // The vehicle itself comes before its first stop.
  const reached =
    across === 0
      ? clamped([undefined, ...next.stops], (stop?.number ?? 0) + along)
      : stop && nearest(next.stops, ({ begins }) => Math.abs(begins - stop.begins));
  select({ vehicle: next.vehicle, stop: reached });
}

function stepWaiting({ board: { waiting }, selection, select }: Desk, [along]: Step): void {
  const next = clamped(
    waiting,
    (selection.waiting ? waiting.indexOf(selection.waiting) : -1) + along,
  );
  if (next) select({ stop: { order: next.order } });
}

function stepCarry({ lanes, hold }: Desk, carry: Carry, [along, across]: Step): void {
  const { stop, target } = carry;
  if (!target || target === 'unassigned') return;
  const { slot } = target;
  const lane = lanes[target.lane.index];
  if (across === 0) {
    const slots = slotsOf(lane, stop);
    const at = slots.findIndex(
      ({ position, trip }) => position === slot?.position && trip === slot.trip,
    );
    hold({ ...carry, target: { lane, slot: clamped(slots, at + along) } });
    return;
  }
  const beyond = across > 0 ? lanes.slice(lane.index + 1) : lanes.slice(0, lane.index).reverse();
  const next = beyond.find((other) => !whyClosed(other));
  if (next)
    hold({ ...carry, target: { lane: next, slot: slot && slotAt(next, stop, middleOf(slot)) } });
}

function pickUp({ lanes, selection, hold, say }: Desk): void {
  const { lane, stop, waiting } = selection;
  const fixed = whyFixed(selection);
  if (fixed) say(fixed);
  else if (lane && stop)
    hold({ stop, by: 'keys', target: { lane, slot: slotsOf(lane, stop).find(({ own }) => own) } });
  else if (waiting) {
    const open = [lane ?? [], lanes].flat().find((each) => !whyClosed(each));
    if (open) hold({ stop: { order: waiting.order }, by: 'keys', target: { lane: open } });
    else say('Every vehicle is locked or off the road.');
  }
}

function commandFor(desk: Desk, key: string): (() => void) | undefined {
  const { carry, selection, edit } = desk;
  const { lane, stop } = selection;
  switch (key.toLowerCase()) {
    case ' ':
    case 'enter':
      return () => (carry ? desk.drop(carry) : pickUp(desk));
    case 'escape':
      return () => (carry ? desk.hold(undefined) : desk.select({}));
    case 'delete':
    case 'backspace':
      return carry
        ? () => desk.drop({ ...carry, target: 'unassigned' })
        : stop && (() => edit(move(stop, 'unassigned')));
    case 'b': {
      const target = carry?.target;
      return typeof target === 'object' && carry
        ? () => desk.drop({ ...carry, target: { lane: target.lane } })
        : undefined;
    }
  }
  if (carry || !lane || selection.waiting) return undefined;
  const intent = {
    l: stop ? toggleStopLock(stop) : toggleRouteLock(lane),
    r: stop && toggleReload(lane, stop),
    o: toggleOffRoad(lane),
  }[key.toLowerCase()];
  return intent && (() => edit(intent));
}

/** The props of a list that is worked by keys. Focus stays on it, wherever its stops go. */
export function keyed(
  desk: Desk,
  area: Area,
): { onKeyDown(event: KeyboardEvent): void; onBlur(): void } {
  const { carry } = desk;
  return {
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey || carry?.by === 'pointer') return;
      const sideways = area === 'timeline' || (carry && area === 'unassigned');
      const step = (sideways ? SIDEWAYS : DOWNWARDS)[event.key];
      const command = step ? undefined : commandFor(desk, event.key);
      if (!step && !command) return;
      event.preventDefault();
      if (command) {
        if (!event.repeat) command();
      } else if (carry) stepCarry(desk, carry, step);
      else if (area === 'unassigned') stepWaiting(desk, step);
      else stepSelection(desk, step);
    },
    onBlur: () => carry?.by === 'keys' && desk.hold(undefined),
  };
}
