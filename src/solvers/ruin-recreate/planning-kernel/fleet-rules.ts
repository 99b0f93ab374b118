// The rules that only some days have, as the host defines them. Each call follows its type's or stop's own.
import { copyLoad, stopAt, types } from './instance';
import { BACKHAUL, LINEHAUL } from './model';

export function defineLimits(index: i32, stops: i32, trips: i32, reloadDuration: f64): void {
  const type = types.at(index);
  type.maxStops = stops;
  type.maxTrips = trips;
  type.reloadDuration = reloadDuration;
}

export function defineHours(
  index: i32,
  costPerTime: f64,
  overtimeAfter: f64,
  overtimeCost: f64,
  maxDuration: f64,
): void {
  const type = types.at(index);
  type.costPerTime = costPerTime;
  type.overtimeAfter = overtimeAfter;
  type.overtimeCost = overtimeCost;
  type.maxDuration = maxDuration;
}

export function defineDrivingBreak(index: i32, after: f64, duration: f64): void {
  const type = types.at(index);
  type.drivingLimit = after;
  type.restDuration = duration;
}

/** `sibling` is the next part of its order, in a ring; and `delivery` is where its shipment goes. Each may be 0. */
export function defineOrder(node: i32, carrier: bool, sibling: i32, delivery: i32): void {
  const stop = stopAt(node);
  stop.carrier = carrier;
  if (sibling > 0) stop.sibling = stopAt(sibling);
  if (delivery === 0) return;
  stop.picksUp = true;
  stop.partner = stopAt(delivery);
  stop.partner.partner = stop;
}

export function defineKeeper(node: i32, index: i32): void {
  stopAt(node).keeper = types.at(index);
}

export function defineBackhaul(node: i32): void {
  stopAt(node).kind = BACKHAUL;
  stopAt(node).bars = LINEHAUL;
}

export function defineCollection(node: i32, load: usize): void {
  copyLoad(stopAt(node).collect, load);
}

export function defineGain(node: i32, load: usize): void {
  copyLoad(stopAt(node).gain, load);
}

export function defineWindows(node: i32, windows: usize, count: i32, release: f64): void {
  const stop = stopAt(node);
  stop.windows = windows;
  stop.windowCount = count;
  stop.release = release;
}
