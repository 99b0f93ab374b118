// A ruin for orders that keep their vehicles. Strings would only go back where they were, while room
// in full vehicles is made by trading a few single orders of the right sizes, wherever those lie.
import { below } from '../kernel/random';
import { MOST_PICKED, MOST_REPACKED_ROUTES, TROUBLE_DRAWS } from '../planning/tuning';
import { absentCount } from './absence';
import { fleet, nowhere } from './instance';
import { Route } from './model';
import { infeasibleRoutes, loose, looseCount, routesInUse } from './move';
import { forgetHoles, takeOut } from './ruin';
import { homeOf, isKept, strayIn } from './rules/keeping';

function randomRoute(): Route {
  return fleet.at(below(routesInUse));
}

/** Likely one that breaks a rule, or if none does, one with other vehicles' orders. */
function troubledRoute(): Route {
  let route = randomRoute();
  for (let draws = 1; draws < TROUBLE_DRAWS; draws++) {
    if (infeasibleRoutes > 0 ? route.infeasible : route.strays > 0) break;
    route = randomRoute();
  }
  return route;
}

function pickAny(route: Route): void {
  let before = route.start;
  for (let skipped = below(route.size); skipped > 0; skipped--) before = before.next;
  takeOut(before, 1);
}

function pickStray(route: Route): void {
  let skipped = below(route.strays);
  let stop = route.start.next;
  while (strayIn(route.type, stop) === 0 || skipped-- > 0) stop = stop.next;
  takeOut(stop.previous, 1);
}

function pickFrom(route: Route): void {
  for (let count = 1 + below(MOST_PICKED); count > 0 && route.size > 0; count--) {
    if (route.strays > 0 && below(2) === 0) pickStray(route);
    else pickAny(route);
  }
}

/** The vehicle that a loose stop would go back to, or else any. */
function partnerRoute(): Route {
  const stop = loose.at(below(looseCount));
  const home = isKept(stop) ? homeOf(stop) : nowhere;
  return changetype<usize>(home) === 0 || home.touched ? randomRoute() : home;
}

/** Takes a few single customers from a few routes. Returns false if nothing calls for it. */
export function repack(): bool {
  if (routesInUse === 0) return false;
  const first = troubledRoute();
  if (absentCount + infeasibleRoutes + first.strays === 0) return false;
  forgetHoles();
  pickFrom(first);
  for (let more = below(MOST_REPACKED_ROUTES); more > 0; more--) pickFrom(partnerRoute());
  return true;
}
