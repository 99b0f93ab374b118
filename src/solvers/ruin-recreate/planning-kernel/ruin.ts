// Adjacent string removal, and changes that make use of the holes: other tails, other vehicles.
import { below, chance } from '../kernel/random';
import { removals } from '../kernel/settings';
import { tripCost, unlink } from './insertion';
import { customers, mayServe, neighbour, neighbourCount, typeCount, types } from './instance';
import { NEVER, Route, Stop } from './model';
import {
  canOpen,
  changeType,
  loosen,
  open,
  routesInUse,
  touch,
  touched,
  touchedCount,
} from './move';
import { link, refresh, setType } from './route';

/** In 65,536ths. */
const SPLIT_RATE = 30000;
const CROSS_RATE = 16000;
const FLEET_RATE = 10000;
const EMPTYING_RATE = 1500;
const MOST_EMPTIED = 40;

function remove(stop: Stop): void {
  unlink(stop);
  loosen(stop);
}

/** Removes `count` customers around `member`, and returns the stop before the hole. */
function removeString(member: Stop, count: i32): Stop {
  const route = member.route;
  touch(route);
  const split = count > 1 && count < route.size && chance(SPLIT_RATE);
  const spared = split ? 1 + below(min(route.size - count, 30)) : 0;
  let others = count + spared - 1;
  let first = member;
  for (
    let ahead = below(others + 1), last = member;
    ahead > 0 && last.next !== route.tail;
    ahead--
  ) {
    last = last.next;
    others--;
  }
  for (; others > 0 && first.previous !== route.head; others--) first = first.previous;
  const before = first.previous;
  const cut = split ? 1 + below(count - 1) : count;
  let stop = first;
  for (let at = 0; at < count + spared; at++, stop = stop.next) {
    if (at < cut || at >= cut + spared) remove(stop);
  }
  return before;
}

/** Gives each of two routes what follows the other's stop. Doing it twice undoes it. */
function exchangeTails(a: Stop, first: Route, b: Stop, second: Route): bool {
  const afterA = a.next;
  const lastA = first.tail.previous;
  const afterB = b.next;
  const lastB = second.tail.previous;
  link(a, lastB === b ? first.tail : afterB);
  if (lastB !== b) link(lastB, first.tail);
  link(b, lastA === a ? second.tail : afterA);
  if (lastA !== a) link(lastA, second.tail);
  const fits = refresh(first);
  return refresh(second) && fits;
}

/** Removes customers from one end until the route keeps its rules. */
function shed(route: Route): void {
  const fromFront = below(2) === 0;
  for (let stop = route.head.next; stop !== route.tail; stop = stop.next) {
    if (!mayServe(route.type, stop)) remove(stop);
  }
  while (!refresh(route)) remove(fromFront ? route.head.next : route.tail.previous);
}

/** Greedy insertion would never pay for a larger vehicle, so chance must. */
function shakeFleet(seed: Stop): void {
  const type = types.at(below(typeCount));
  const draw = below(3);
  if (draw === 0 || touchedCount === 0) {
    if (type.spare > 0 && canOpen() && tripCost(type, seed) < NEVER) open(type);
    return;
  }
  const route = touched.at(0);
  if (type.spare > 0 && (draw === 1 || touchedCount === 1)) {
    if (!changeType(route, type)) shed(route);
  } else if (touchedCount > 1) {
    const other = touched.at(1);
    const own = route.type;
    setType(route, other.type);
    setType(other, own);
    shed(route);
    shed(other);
  }
}

/** Removes a string from each of a few routes that pass near `seed`. */
export function ruin(seed: Stop): void {
  const longest = min(removals + 32, (16 * customers) / max(routesInUse, 1));
  let strings = 1 + (below(max((80 * removals) / (16 + longest) - 16, 1)) >> 4);
  let firstHole = seed;
  let member = seed;
  for (let rank = 0; strings > 0; member = neighbour(seed, rank++)) {
    const route = member.route;
    if (!route.touched) {
      // Only emptying a route saves its fixed cost.
      const whole = route.type.fixedCost > 0 && route.size <= MOST_EMPTIED && chance(EMPTYING_RATE);
      const hole = removeString(
        member,
        whole ? route.size : 1 + (below(min(16 * route.size, longest)) >> 4),
      );
      if (touchedCount === 1) firstHole = hole;
      const first = touched.at(0);
      if (
        touchedCount === 2 &&
        chance(CROSS_RATE) &&
        !exchangeTails(firstHole, first, hole, route)
      ) {
        exchangeTails(firstHole, first, hole, route);
      }
      strings--;
    }
    if (rank === neighbourCount) break;
  }
  // In a given matrix, a short cut can be longer than the way round.
  for (let index = 0; index < touchedCount; index++) {
    if (!refresh(touched.at(index))) shed(touched.at(index));
  }
  if (chance(typeCount > 1 ? FLEET_RATE : EMPTYING_RATE)) shakeFleet(seed);
}
