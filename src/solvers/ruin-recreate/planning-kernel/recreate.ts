import { below, fraction } from '../kernel/random';
import { insert } from './insertion';
import { distance, mandatory, neighbour, neighbourCount, typeCount, types } from './instance';
import { Route, Stop } from './model';
import {
  absent,
  absentCount,
  changeType,
  loose,
  looseCount,
  loosen,
  routeRise,
  touched,
  touchedCount,
} from './move';

const MOST_RECALLED = 3;
const SOME_TYPES = 10;

function recall(stop: Stop): bool {
  for (let index = 0; index < looseCount; index++) {
    if (loose.at(index) === stop) return false;
  }
  loosen(stop);
  return true;
}

/** Gives a few absent customers another chance: those nearby, and one from anywhere. */
function recallAbsent(seed: Stop): void {
  if (absentCount === 0) return;
  recall(seed.absence >= 0 ? seed : absent.at(below(absentCount)));
  for (let rank = 0, count = 0; rank < neighbourCount && count < MOST_RECALLED; rank++) {
    const near = neighbour(seed, rank);
    if (near.absence >= 0 && below(2) === 0 && recall(near)) count++;
  }
}

function sortKey(stop: Stop, rule: i32): f64 {
  const chance = f64(fraction());
  if (rule < 4) return chance;
  if (rule < 8) return -stop.a * (1 + 0.01 * chance);
  if (rule < 11) return (rule < 10 ? -1 : 1) * distance(types.at(0).start, stop.node);
  if (rule < 13) return (stop.closes - stop.opens) * (1 + 0.01 * chance);
  return rule < 14 ? stop.opens + 0.001 * chance : -stop.closes * (1 + 0.001 * chance);
}

/** At random, or by load, distance or window; the most important first, when some must stay out. */
function order(): void {
  const rule = below(15);
  const byPrize = !mandatory && absentCount > 0 && below(4) > 0;
  for (let index = 0; index < looseCount; index++) {
    const stop = loose.at(index);
    // A loose stop's times mean nothing, so one of them holds its key.
    stop.earliest = sortKey(stop, rule);
    let at = index;
    for (; at > 0; at--) {
      const other = loose.at(at - 1);
      const ranked = byPrize && other.prize !== stop.prize;
      if (ranked ? other.prize > stop.prize : other.earliest <= stop.earliest) break;
      loose.put(at, other);
    }
    loose.put(at, stop);
  }
}

/** Gives the route a spare vehicle that drives it for less. */
function economise(route: Route): void {
  const first = route.head.next;
  const last = route.tail.previous;
  const between = route.length - route.head.leg - last.leg;
  const offset = below(typeCount);
  for (let tried = 0; tried < min(typeCount, SOME_TYPES); tried++) {
    const type = types.at((offset + tried) % typeCount);
    const own = route.type;
    if (type === own || type.spare === 0 || type.a < own.a - route.a) continue;
    const length = distance(type.start, first.node) + between + distance(last.node, type.end);
    if (type.fixedCost + type.costPerDistance * length >= route.cost) continue;
    if (!changeType(route, type)) changeType(route, own);
  }
}

/** Puts the loose customers back. Returns false as soon as the move must rise past `allowed`. */
export function recreate(seed: Stop, allowed: f64): bool {
  recallAbsent(seed);
  order();
  // As if every absent one will find a place; each that does not, takes that back.
  let prizes: f64 = 0;
  for (let index = 0; index < looseCount; index++) {
    if (loose.at(index).absence >= 0) prizes -= loose.at(index).prize;
  }
  for (let index = 0; index < looseCount; index++) {
    if (!insert(loose.at(index))) prizes += loose.at(index).prize;
    // A cheaper vehicle may yet make up for dear routes, but never for a lost customer.
    const rise = typeCount > 1 ? prizes - loose.at(index).prize / 2 : prizes + routeRise();
    if (rise > allowed) return false;
  }
  for (let index = 0; typeCount > 1 && index < touchedCount; index++) {
    if (touched.at(index).size > 0) economise(touched.at(index));
  }
  return prizes + routeRise() <= allowed;
}
