// What an insertion would cost at four places at once, in the lanes of a vector. Single precision is
// enough, as an offer only chooses a place: the insertion itself is counted exactly.
import { distance, distanceInto, planeOffset, planeShift, serviceOf } from './instance';
import { List } from './list';
import { Route, Stop, stiffness } from './model';

const ROUGH_X = offsetof<Stop>('roughX');
const LEG = offsetof<Stop>('leg');
const LOAD_TERMS = offsetof<Route>('roughPrice');
const LENGTH_TERMS = offsetof<Route>('roughLengthPrice');

let roundingOffset: v128 = f32x4.splat(0);
let unitsInStep: v128 = f32x4.splat(0);

export function prepareOffers(): void {
  roundingOffset = f32x4.splat(f32(planeOffset));
  unitsInStep = f32x4.splat(f32(1 << planeShift));
}

function legs(a: Stop, b: Stop, c: Stop, d: Stop): v128 {
  // Straight into the lanes: by way of registers, the engine would spill them.
  let lanes = v128.load32_zero(changetype<usize>(a), LEG);
  lanes = v128.load32_lane(changetype<usize>(b), lanes, 1, LEG);
  lanes = v128.load32_lane(changetype<usize>(c), lanes, 2, LEG);
  return f32x4.convert_i32x4_s(v128.load32_lane(changetype<usize>(d), lanes, 3, LEG));
}

/** The squares of how far two stops lie east and north of a third. */
function squares(stop: Stop, a: Stop, b: Stop): v128 {
  const first = v128.load64_zero(changetype<usize>(a), ROUGH_X);
  const both = v128.load64_lane(changetype<usize>(b), first, 1, ROUGH_X);
  const apart = f32x4.sub(both, v128.load64_splat(changetype<usize>(stop), ROUGH_X));
  return f32x4.mul(apart, apart);
}

function across(stop: Stop, a: Stop, b: Stop, c: Stop, d: Stop): v128 {
  const low = squares(stop, a, b);
  const high = squares(stop, c, d);
  const sums = f32x4.add(
    f32x4.shuffle(low, high, 0, 2, 4, 6),
    f32x4.shuffle(low, high, 1, 3, 5, 7),
  );
  return f32x4.mul(f32x4.floor(f32x4.add(f32x4.sqrt(sums), roundingOffset)), unitsInStep);
}

function distancesFrom(stop: Stop, a: Stop, b: Stop, c: Stop, d: Stop): v128 {
  if (PLANE) return across(stop, a, b, c, d);
  return f32x4.convert_i32x4_s(
    i32x4(distance(stop, a), distance(stop, b), distance(stop, c), distance(stop, d)),
  );
}

function distancesInto(stop: Stop, a: Stop, b: Stop, c: Stop, d: Stop): v128 {
  if (PLANE) return across(stop, a, b, c, d);
  return f32x4.convert_i32x4_s(
    i32x4(
      distanceInto(a, stop),
      distanceInto(b, stop),
      distanceInto(c, stop),
      distanceInto(d, stop),
    ),
  );
}

function positive(lanes: v128): v128 {
  return f32x4.pmax(lanes, f32x4.splat(0));
}

/** The `roughLengthPrice` and `freeLength` of two routes. */
function lengthTerms(a: Route, b: Route): v128 {
  const first = v128.load64_zero(changetype<usize>(a), LENGTH_TERMS);
  return v128.load64_lane(changetype<usize>(b), first, 1, LENGTH_TERMS);
}

function lengthCharges(stop: Stop, detours: v128, a: Route, b: Route, c: Route, d: Route): v128 {
  const low = lengthTerms(a, b);
  const high = lengthTerms(c, d);
  const added = f32x4.add(detours, f32x4.splat(f32(serviceOf(stop))));
  const excess = positive(f32x4.sub(added, f32x4.shuffle(low, high, 1, 3, 5, 7)));
  return f32x4.mul(excess, f32x4.shuffle(low, high, 0, 2, 4, 6));
}

function springCharges(strains: v128, demand: v128): v128 {
  const before = positive(strains);
  const after = positive(f32x4.add(strains, f32x4.convert_i32x4_s(demand)));
  const slopes = f32x4.mul(f32x4.add(after, before), f32x4.splat(stiffness));
  return f32x4.mul(f32x4.sub(after, before), slopes);
}

/** Adds what each route would pay for the load, and the excess length, that the stop brings. */
function charged(stop: Stop, detours: v128, a: Route, b: Route, c: Route, d: Route): v128 {
  const first = v128.load(changetype<usize>(a), LOAD_TERMS);
  const second = v128.load(changetype<usize>(b), LOAD_TERMS);
  const third = v128.load(changetype<usize>(c), LOAD_TERMS);
  const fourth = v128.load(changetype<usize>(d), LOAD_TERMS);
  // The processor has an instruction for each of these shuffles, and none for most others.
  const low = f32x4.shuffle(first, second, 0, 4, 1, 5);
  const high = f32x4.shuffle(third, fourth, 0, 4, 1, 5);
  const prices = f32x4.shuffle(low, high, 0, 1, 4, 5);
  const free = f32x4.shuffle(low, high, 2, 3, 6, 7);
  const strains = f32x4.shuffle(
    f32x4.shuffle(first, second, 2, 6, 3, 7),
    f32x4.shuffle(third, fourth, 2, 6, 3, 7),
    0,
    1,
    4,
    5,
  );
  const demand = v128.load32_splat(changetype<usize>(stop), offsetof<Stop>('demand'));
  const overload = f32x4.convert_i32x4_s(i32x4.sub(demand, i32x4.min_s(demand, free)));
  const charges = f32x4.add(f32x4.mul(overload, prices), springCharges(strains, demand));
  const costs = f32x4.add(detours, charges);
  return LENGTH_LIMIT ? f32x4.add(costs, lengthCharges(stop, detours, a, b, c, d)) : costs;
}

/** The costs of the stop after each of the first four `places`. */
export function costsAfter(stop: Stop, places: List<Stop>): v128 {
  const a = load<Stop>(changetype<usize>(places), 0);
  const b = load<Stop>(changetype<usize>(places), 4);
  const c = load<Stop>(changetype<usize>(places), 8);
  const d = load<Stop>(changetype<usize>(places), 12);
  const onward = distancesFrom(stop, a.next, b.next, c.next, d.next);
  const detours = f32x4.add(f32x4.sub(distancesInto(stop, a, b, c, d), legs(a, b, c, d)), onward);
  return charged(stop, detours, a.route, b.route, c.route, d.route);
}

/**
 * The costs of the stop on the better side of each of the first four `places`, which lie so far from
 * it. A lane's lowest bit is set if that side is ahead of the place.
 */
export function costsBeside(stop: Stop, places: List<Stop>, outward: v128, inward: v128): v128 {
  const a = load<Stop>(changetype<usize>(places), 0);
  const b = load<Stop>(changetype<usize>(places), 4);
  const c = load<Stop>(changetype<usize>(places), 8);
  const d = load<Stop>(changetype<usize>(places), 12);
  const onward = distancesFrom(stop, a.next, b.next, c.next, d.next);
  const after = f32x4.add(f32x4.sub(inward, legs(a, b, c, d)), onward);
  const into = distancesInto(stop, a.previous, b.previous, c.previous, d.previous);
  const ahead = f32x4.add(
    f32x4.sub(outward, legs(a.previous, b.previous, c.previous, d.previous)),
    into,
  );
  const costs = charged(stop, f32x4.pmin(after, ahead), a.route, b.route, c.route, d.route);
  return v128.or(i32x4.shl(i32x4.shr_u(costs, 1), 1), i32x4.shr_u(f32x4.lt(ahead, after), 31));
}
