// Adjacent string removal (Christiaens and Vanden Berghe 2020).
import { List } from '../kernel/list';
import { below, chance } from '../kernel/random';
import { removals } from '../kernel/settings';
import {
  LONGEST_STRING_FIFTHS,
  LONGEST_STRING_FIFTHS_IN_TIME,
  MOST_SPARED,
  SAME_ROUTE_RATE,
  SPLIT_RATE,
} from '../planning/tuning';
import { absentCount } from './absence';
import { CARRIERS, RELOADS, SHIPMENTS, TIME } from './features';
import { customers, neighbour, neighbourCount, nowhere } from './instance';
import { Route, Stop } from './model';
import { loosen, routesInUse, touch } from './move';
import { removeAfter } from './route';

const MOST_HOLES = 64;

/** The stop before each hole that the ruin left. A later removal may have taken it out too. */
export const holes: List<Stop> = changetype<List<Stop>>(memory.data(4 * MOST_HOLES, 16));
export let holeCount: i32 = 0;

export function forgetHoles(): void {
  holeCount = 0;
}

/** Takes out the `count` customers after `before`, to be put back later. */
export function takeOut(before: Stop, count: i32): void {
  touch(before.route);
  for (let taken = 0, stop = before.next; taken < count; taken++, stop = stop.next) loosen(stop);
  removeAfter(before, count);
  if (holeCount < MOST_HOLES) holes.put(holeCount++, before);
}

export function empty(route: Route): void {
  if (route.size > 0) takeOut(route.start, route.size);
}

/** The stop before a random string of `count` customers that holds `member`. */
function beforeString(member: Stop, count: i32): Stop {
  const route = member.route;
  let others = count - 1;
  let last = member;
  for (let ahead = below(count); ahead > 0 && last.next !== route.end; ahead--) {
    last = last.next;
    others--;
  }
  let before = member.previous;
  for (; others > 0 && before !== route.start; others--) before = before.previous;
  return before;
}

/** Removes `count` customers around `member`. A split string spares some in its middle. */
function removeString(member: Stop, count: i32): void {
  const route = member.route;
  if (count < 2 || count === route.size || !chance(SPLIT_RATE)) {
    takeOut(beforeString(member, count), count);
    return;
  }
  const spared = 1 + below(min(route.size - count, MOST_SPARED));
  const first = 1 + below(count - 1);
  let before = beforeString(member, count + spared);
  takeOut(before, first);
  for (let passed = 0; passed < spared; passed++) before = before.next;
  takeOut(before, count - first);
}

/** Removes a string from each of a few routes that pass near `seed`. */
export function ruin(seed: Stop): void {
  forgetHoles();
  // In sixteenths, as a cast from a float is slow.
  const served = CARRIERS ? customers - absentCount : customers;
  const meanRoute = (16 * served) / max(routesInUse, 1);
  const fifths = TIME ? LONGEST_STRING_FIFTHS_IN_TIME : LONGEST_STRING_FIFTHS;
  const longest = min(max((fifths * removals) / 5, 16), meanRoute);
  let strings = 1 + (below(max((64 * removals) / (16 + longest) - 16, 1)) >> 4);
  let member = seed;
  for (let rank = 0; ; member = neighbour(seed, rank++)) {
    // Another trip of a ruined route is as good as another route, and a shipment ties up more of one.
    if (
      !member.route.touched ||
      ((RELOADS || SHIPMENTS) && member.route !== nowhere && chance(SAME_ROUTE_RATE))
    ) {
      removeString(member, 1 + (below(min(16 * member.route.size, longest)) >> 4));
      if (--strings <= 0) return;
    }
    if (rank === neighbourCount) return;
  }
}
