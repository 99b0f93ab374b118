// Short, full routes can trade only customers of nearly equal demand, who are seldom the nearest.
import { SWAP_DETOUR_DIVISOR, SWAP_TRIES } from '../tuning';
import { distance, neighbour, neighbourCount } from './instance';
import { Stop } from './model';
import { settle } from './move';
import { below } from './random';
import { trade } from './trade';

function legsAt(stop: Stop): i32 {
  return stop.previous.leg + stop.leg;
}

/** What it adds to put one customer in the place of another. */
function replacing(old: Stop, stop: Stop): i32 {
  return distance(old.previous, stop) + distance(stop, old.next) - legsAt(old);
}

/** Tries `seed` in the places of a few of all its neighbours, and makes the first swap within `allowed`. */
export function swap(seed: Stop, allowed: i64): void {
  const own = seed.route;
  const mostCharged = allowed + legsAt(seed) / SWAP_DETOUR_DIVISOR;
  for (let tries = 0, rank = below(neighbourCount); tries < SWAP_TRIES; tries++) {
    rank = rank + 1 >= neighbourCount ? 0 : rank + 1;
    const near = neighbour(seed, rank);
    const gained = i64(near.demand - seed.demand);
    const charge = own.chargeFor(gained) + near.route.chargeFor(-gained);
    if (near.route === own || charge > mostCharged) continue;
    if (charge + replacing(seed, near) + replacing(near, seed) > allowed) continue;
    trade(seed.previous, false, 1, near.previous, false, 1);
    settle(allowed);
    return;
  }
}
