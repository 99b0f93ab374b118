// An offer is a cost whose lowest bits name its place, so that the cheapest is a branch-free min.
import { NEAREST_TRIED } from '../tuning';
import { depots, distance, distanceInto, neighbourCount, serviceOf, vehicles } from './instance';
import { List } from './list';
import { Stop } from './model';
import {
  account,
  record,
  routesInUse,
  spareSlot,
  touch,
  touchedCount,
  touchedDepots,
} from './move';
import { costsAfter, costsBeside } from './offers';
import { below } from './random';
import { holeCount, holes } from './ruin';

/** The places that the offers are for: the holes first, then the depots, and then the neighbours. */
const seen: List<Stop> = changetype<List<Stop>>(memory.data(4 * 256, 16));
const FIRST_DEPOT = 64;
const FIRST_NEIGHBOUR = 192;
/** The bits of an offer that hold an index of `seen`, and the one that is set for the side ahead. */
const PLACE_BITS = 0x1fe;
const AHEAD_BIT = 1;

/** Makes offers of the costs at four places, which are seen from `index` on. */
function offers(costs: v128, places: List<Stop>, index: i32, overwritten: i32): v128 {
  v128.store(changetype<usize>(seen.from(index)), v128.load(changetype<usize>(places)));
  const indices = i32x4.add(i32x4.splat(2 * index), i32x4(0, 2, 4, 6));
  return v128.or(v128.and(costs, i32x4.splat(~overwritten)), indices);
}

function offerInHoles(stop: Stop): v128 {
  let best = f32x4.splat(f32.MAX_VALUE);
  for (let index = 0, count = holeCount; index < count; index += 4) {
    const places = holes.from(index);
    best = f32x4.pmin(
      best,
      offers(costsAfter(stop, places), places, index, PLACE_BITS | AHEAD_BIT),
    );
  }
  return best;
}

/**
 * The two legs at a depot are long, and pass customers that are nobody's neighbours. It tries the touched
 * routes, and fills their last group with others, so that the time does not grow with the fleet.
 */
function offerAtDepots(stop: Stop, best: v128): v128 {
  const count = touchedCount;
  const others = v128.load(changetype<usize>(depots.from(below(max(routesInUse - 3, 1)))));
  v128.store(changetype<usize>(touchedDepots.from(count)), others);
  for (let index = 0; index <= count; index += 4) {
    const places = touchedDepots.from(index);
    const costs = costsBeside(stop, places, f32x4.splat(stop.toDepot), f32x4.splat(stop.fromDepot));
    best = f32x4.pmin(best, offers(costs, places, FIRST_DEPOT + index, PLACE_BITS));
  }
  return best;
}

/** Looks at the nearest few, and then on for as long as they are near for what the best offer costs. */
function offerBesideNeighbours(stop: Stop, best: v128): v128 {
  let group = stop.neighbours;
  for (let rank = 0, count = neighbourCount; rank < count; rank += 4, group = group.plus(1)) {
    const outward = group.outward;
    if (rank >= NEAREST_TRIED) {
      const nearest = f32x4.shuffle(outward, outward, 0, 0, 0, 0);
      if (v128.any_true(f32x4.gt(f32x4.add(nearest, nearest), best))) break;
    }
    const places = changetype<List<Stop>>(group);
    const costs = costsBeside(stop, places, outward, group.inward);
    best = f32x4.pmin(best, offers(costs, places, FIRST_NEIGHBOUR + rank, PLACE_BITS));
  }
  return best;
}

function lowest(lanes: v128): f32 {
  const halved = f32x4.pmin(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(halved, f32x4.shuffle(halved, halved, 1, 0, 3, 2)), 0);
}

/** The stop after which this one is cheapest to insert. */
export function cheapestPlace(stop: Stop): Stop {
  const best = lowest(offerBesideNeighbours(stop, offerAtDepots(stop, offerInHoles(stop))));
  if (best > stop.fromDepot + stop.toDepot && spareSlot() < vehicles) return depots.at(spareSlot());
  const bits = reinterpret<i32>(best);
  const place = seen.at((bits & PLACE_BITS) >> 1);
  return select(place.previous, place, bits & AHEAD_BIT);
}

export function insertAfter(before: Stop, stop: Stop): void {
  const route = before.route;
  const after = before.next;
  touch(route);
  record(before);
  record(after);
  const into = distanceInto(before, stop);
  const onward = distance(stop, after);
  account(route, 1, stop.demand, into + onward - before.leg, serviceOf(stop));
  before.next = stop;
  before.leg = into;
  stop.previous = before;
  stop.next = after;
  stop.route = route;
  stop.leg = onward;
  after.previous = stop;
}
