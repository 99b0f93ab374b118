// Adjacent string removal (Christiaens and Vanden Berghe 2020).
import { LONGEST_STRING_FIFTHS, MOST_SPARED, SPLIT_RATE } from '../tuning';
import { customers, neighbour, neighbourCount, nowhere, serviceOf } from './instance';
import { List } from './list';
import { Stop } from './model';
import { account, link, MOST_REMOVED, record, routesInUse, touch } from './move';
import { below, chance } from './random';
import { removals } from './settings';

export const removed: List<Stop> = changetype<List<Stop>>(memory.data(4 * MOST_REMOVED, 16));
export let removedCount: i32 = 0;
/** The stop before each hole that the ruin left. */
export const holes: List<Stop> = changetype<List<Stop>>(memory.data(4 * MOST_REMOVED + 16, 16));
export let holeCount: i32 = 0;

export function forgetRuin(): void {
  removedCount = 0;
  holeCount = 0;
}

/** Takes out the `count` customers after `before`. */
function removeAfter(before: Stop, count: i32): void {
  const route = before.route;
  let load: i64 = 0;
  let length: i64 = 0;
  let service: i64 = 0;
  let stop = before.next;
  for (let taken = 0; taken < count; taken++) {
    record(stop);
    stop.route = nowhere;
    removed.put(removedCount + taken, stop);
    load += stop.demand;
    length += stop.leg;
    service += serviceOf(stop);
    stop = stop.next;
  }
  removedCount += count;
  // Offers take four holes at a time, and one that comes twice does no harm.
  v128.store(changetype<usize>(holes.from(holeCount++)), i32x4.splat(changetype<i32>(before)));
  account(route, -count, -load, link(before, stop) - length, -service);
}

/** The stop before a random string of `count` customers that holds `member`. */
function beforeString(member: Stop, count: i32): Stop {
  let others = count - 1;
  let last = member;
  for (let ahead = below(count); ahead > 0 && last.next.node !== 0; ahead--) {
    last = last.next;
    others--;
  }
  let before = member.previous;
  for (; others > 0 && before.node !== 0; others--) before = before.previous;
  return before;
}

/** Removes `count` customers around `member`. A split string spares some in its middle. */
function removeString(member: Stop, count: i32): void {
  const route = member.route;
  touch(route);
  if (count < 2 || count === route.size || !chance(SPLIT_RATE)) {
    removeAfter(beforeString(member, count), count);
    return;
  }
  const spared = 1 + below(min(route.size - count, MOST_SPARED));
  const first = 1 + below(count - 1);
  let before = beforeString(member, count + spared);
  removeAfter(before, first);
  for (let passed = 0; passed < spared; passed++) before = before.next;
  removeAfter(before, count - first);
}

/** Removes a string from each of a few routes that pass near `seed`. */
export function ruin(seed: Stop): void {
  forgetRuin();
  // In sixteenths, as a cast from a float is slow.
  const longest = min(
    max((LONGEST_STRING_FIFTHS * removals) / 5, 16),
    (16 * customers) / routesInUse,
  );
  // The paper's rule: at most 4 × removals / (1 + longest) - 1 strings.
  let strings = 1 + (below(max((64 * removals) / (16 + longest) - 16, 1)) >> 4);
  let member = seed;
  for (let rank = 0; ; member = neighbour(seed, rank++)) {
    if (!member.route.touched) {
      const count = 1 + (below(min(16 * member.route.size, longest)) >> 4);
      if (removedCount + count > MOST_REMOVED) return;
      removeString(member, count);
      if (--strings <= 0) return;
    }
    if (rank === neighbourCount) return;
  }
}
