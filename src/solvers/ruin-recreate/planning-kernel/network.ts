// Distances and travel times between stops. Nothing here assumes the triangle inequality.
import { BARRED_LENGTH } from '../planning/tuning';
import {
  BACKHAULS,
  DURATIONS,
  PLANE,
  RELOADS,
  ROADS,
  ROUNDED,
  SPHERE,
  SYMMETRIC,
  TABLE,
} from './features';
import { Stop } from './model';
import { DISTANCE, DURATION, ENTRY_BYTES, onRoads } from './roads';

/** The host's own measure, where there is no table and the points are not on a sphere. */
declare function measure(from: i32, to: i32): f64;

/** Nodes count from 0. This one, after the last, ends a route that need not return: no leg to it has a length. */
export let openEnd: i32 = 0;
let rows: usize = 0;
let diameter: f64 = 0;
/** The steps in a unit, the offset and the step. Memory is quicker to read than a global. */
const ROUNDING: usize = memory.data(24, 8);
const PER_DIAMETER_SQUARED: usize = memory.data(8, 8);

/** A cell holds a distance, and then a duration if there are any. */
function cellShift(): i32 {
  return DURATIONS ? 4 : 3;
}

/** `data` is a table with a column for `openEnd`, or a road table's entries, or x, y and z of each point. */
export function defineNetwork(nodes: i32, data: usize, radius: f64): void {
  openEnd = nodes;
  rows = data;
  diameter = 2 * radius;
  store<f64>(PER_DIAMETER_SQUARED, 1 / (diameter * diameter));
}

/** A length in the plane becomes floor(length × steps + offset) / steps. */
export function defineRounding(steps: f64, offset: f64): void {
  store<f64>(ROUNDING, steps);
  store<f64>(ROUNDING, offset, 8);
  store<f64>(ROUNDING, 1 / steps, 16);
}

export function place(stop: Stop, node: i32): void {
  stop.node = node;
  stop.row =
    rows + (TABLE ? (node * (openEnd + 1)) << cellShift() : (ROADS ? ENTRY_BYTES : 24) * node);
  if (PLANE || SPHERE) stop.position = v128.load(stop.row);
  if (SPHERE) stop.height = load<f64>(stop.row, 16);
}

function alongSphere(from: Stop, to: Stop): f64 {
  const apart = f64x2.sub(from.position, to.position);
  const squares = f64x2.mul(apart, apart);
  const up = from.height - to.height;
  const chordSquared = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + up * up;
  const chord = sqrt(chordSquared);
  // The sine's square needs no division, and does not wait for the root.
  const square = chordSquared * load<f64>(PER_DIAMETER_SQUARED);
  if (square > 0.0004) return farAlongSphere(chord);
  // Below about 250 km, the first terms of the arcsine are exact and far quicker.
  return chord * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (5.0 / 112))));
}

function farAlongSphere(chord: f64): f64 {
  return diameter * Math.asin(min(chord / diameter, 1));
}

function inPlane(from: Stop, to: Stop): f64 {
  const apart = f64x2.sub(from.position, to.position);
  const squares = f64x2.mul(apart, apart);
  const length = sqrt(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1));
  if (!ROUNDED) return length;
  return floor(length * load<f64>(ROUNDING) + load<f64>(ROUNDING, 8)) * load<f64>(ROUNDING, 16);
}

export function distance(from: Stop, to: Stop): f64 {
  if (BACKHAULS && (from.bars & to.kind) !== 0) return BARRED_LENGTH;
  if (PLANE) return inPlane(from, to);
  if (ROADS) return to.node === openEnd ? 0 : onRoads(from, to, DISTANCE);
  if (TABLE) return load<f64>(from.row + (to.node << cellShift()));
  if (to.node === openEnd) return 0;
  return SPHERE ? alongSphere(from, to) : measure(from.node, to.node);
}

/** As `distance`, read where it can be from the row of `to`, which an insertion has in the cache. */
export function distanceInto(from: Stop, to: Stop): f64 {
  return SYMMETRIC ? distance(to, from) : distance(from, to);
}

/** The duration of a leg of this length, at a pace of 1. */
export function duration(from: Stop, to: Stop, length: f64): f64 {
  if (ROADS && DURATIONS) return to.node === openEnd ? 0 : onRoads(from, to, DURATION);
  return DURATIONS ? load<f64>(from.row + (to.node << 4), 8) : length;
}

/** The same for the leg that leaves a stop. */
export function driveFrom(stop: Stop): f64 {
  return DURATIONS || RELOADS ? stop.drive : stop.leg;
}
