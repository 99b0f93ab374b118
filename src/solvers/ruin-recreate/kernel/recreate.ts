// Greedy insertion with blinks (Christiaens and Vanden Berghe 2020).
import { ODDS_CLOSEST, ODDS_FARTHEST, ODDS_LARGEST_DEMAND, ODDS_RANDOM } from '../tuning';
import { cheapestPlace, insertAfter } from './insertion';
import { List } from './list';
import { Stop } from './model';
import { delta, MOST_REMOVED } from './move';
import { below, bits, chance } from './random';
import { removed, removedCount } from './ruin';
import { blinkRate } from './settings';

const keys: List<i32> = changetype<List<i32>>(memory.data(4 * MOST_REMOVED + 16, 16));
const queue: List<Stop> = changetype<List<Stop>>(memory.data(4 * MOST_REMOVED, 16));

/** Queues the removed customers at random, or the largest, farthest or closest first. */
function order(): void {
  const count = removedCount;
  const draw =
    below(ODDS_RANDOM + ODDS_LARGEST_DEMAND + ODDS_FARTHEST + ODDS_CLOSEST) - ODDS_RANDOM;
  const largestFirst = draw >= 0 && draw < ODDS_LARGEST_DEMAND;
  const closestFirst = draw >= ODDS_LARGEST_DEMAND + ODDS_FARTHEST;
  const farthestFirst = draw >= ODDS_LARGEST_DEMAND && !closestFirst;
  const byDemand = -i32(largestFirst);
  const byDistance = i32(closestFirst) - i32(farthestFirst);
  for (let index = 0; index < count; index++) {
    const stop = removed.at(index);
    const key = byDemand * i32(stop.demandKey) + byDistance * i32(stop.distanceKey);
    keys.put(index, (key << 14) | (i32(bits() >> 24) << 6) | index);
  }
  // Counting the lower keys, four at a time, beats a sort that mispredicts at each step.
  const first = changetype<usize>(keys);
  v128.store(first + 4 * count, i32x4.splat(i32.MAX_VALUE));
  for (let index = 0; index < count; index++) {
    const key = i32x4.splat(keys.at(index));
    let lower = 0;
    for (let other = 0; other < count; other += 4) {
      lower += popcnt(i32x4.bitmask(i32x4.lt_s(v128.load(first + 4 * other), key)));
    }
    queue.put(lower, removed.at(index));
  }
}

/** The cheapest place but the one after `before`, which is hidden by making it look dear. */
function secondPlace(stop: Stop, before: Stop): Stop {
  const leg = before.leg;
  before.leg = -(1 << 30);
  const place = cheapestPlace(stop);
  before.leg = leg;
  return place;
}

/** Puts the removed customers back. Returns false as soon as the move adds more than `allowed`. */
export function recreate(allowed: i64): bool {
  order();
  for (let index = 0; index < removedCount; index++) {
    const stop = queue.at(index);
    const place = cheapestPlace(stop);
    insertAfter(chance(blinkRate) ? secondPlace(stop, place) : place, stop);
    if (delta > allowed) return false;
  }
  return true;
}
