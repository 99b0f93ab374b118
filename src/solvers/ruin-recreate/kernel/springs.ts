// The method of multipliers (Hestenes 1969), where a route's multiplier is its margin times the stiffness.
import { MARGIN_RATE, WIDEST_MARGIN } from '../tuning';
import { capacity, fleet } from './instance';
import { setStiffness, stiffness } from './model';
import { routesInUse } from './move';

/** Widens the margins of overloaded routes and narrows the others, so that a load hovers about its limit. */
export function adjustSprings(next: f32): void {
  const kept: f32 = next > 0 ? stiffness / next : 0;
  const widest = f32(capacity) * f32(WIDEST_MARGIN);
  setStiffness(next);
  for (let slot = 0; slot < routesInUse; slot++) {
    const route = fleet.at(slot);
    route.margin = min(max(route.margin * kept - f32(MARGIN_RATE) * f32(route.room), 0), widest);
    route.update(route.room, route.lengthLeft);
  }
}

export function marginAt(slot: i32): f32 {
  return fleet.at(slot).margin;
}

export function setMargin(slot: i32, margin: f32): void {
  const route = fleet.at(slot);
  route.margin = margin;
  route.update(route.room, route.lengthLeft);
}
