// CROSS exchange (Taillard et al. 1997). Full routes can only trade strings of about the same load.
import { CROSS_NEIGHBOURS, CROSS_TRIES, MOST_TRADED } from '../tuning';
import { distance, neighbour, neighbourCount, symmetric } from './instance';
import { Stop } from './model';
import { settle } from './move';
import { below, bits } from './random';
import { trade } from './trade';

function onward(from: Stop, to: Stop, back: bool): i32 {
  return PLANE ? distance(from, to) : distance(select(to, from, back), select(from, to, back));
}

/**
 * Grows a string beyond `a` and one beyond `b`, always the lighter, and trades the best pair that it
 * meets within `allowed`. `opened` is what their first legs add. Returns whether there was one.
 */
function tradeBest(a: Stop, aBack: bool, b: Stop, bBack: bool, opened: i64, allowed: i64): bool {
  const own = a.route;
  const other = b.route;
  const even = (own.room - other.room) >> 1;
  let mine = a.step(aBack);
  let theirs = b.step(bBack);
  let gained = i64(theirs.demand - mine.demand);
  let least = allowed + 1 - opened;
  let gives = 0;
  let takes = 0;
  for (let count = 2, given = 1; count <= MOST_TRADED; count++) {
    const myNext = mine.step(aBack);
    const theirNext = theirs.step(bBack);
    const joined = onward(theirs, myNext, aBack) + onward(mine, theirNext, aBack);
    const closed = joined - mine.legOnward(aBack) - theirs.legOnward(bBack);
    const added = own.chargeFor(gained) + other.chargeFor(-gained) + closed;
    if (added < least) {
      least = added;
      gives = given;
      takes = count - given;
    }
    const giving = gained > even;
    const next = select(myNext, theirNext, giving);
    if (next.node === 0) break;
    mine = select(myNext, mine, giving);
    theirs = select(theirs, theirNext, giving);
    given += i32(giving);
    gained += select(-next.demand, next.demand, giving);
  }
  if (gives === 0) return false;
  trade(a, aBack, gives, b, bBack, takes);
  settle(allowed);
  return true;
}

/** Tries trades that lead from `seed` on to a near customer of another route, and makes one at most. */
export function crossExchange(seed: Stop, allowed: i64): void {
  const reach = min(neighbourCount, CROSS_NEIGHBOURS);
  let draw = bits();
  const back = i32(draw) < 0;
  const first = seed.step(back);
  if (first.node === 0) return;
  const leg = seed.legOnward(back);
  for (let tries = 0, rank = below(reach); tries < CROSS_TRIES; tries++) {
    rank = rank + 1 >= reach ? 0 : rank + 1;
    const near = neighbour(seed, rank);
    draw <<= 1;
    const nearBack = symmetric ? i32(draw) < 0 : back;
    const outside = near.step(!nearBack);
    const joined = onward(seed, near, back) + onward(outside, first, back);
    const opened = i64(joined - leg - outside.legOnward(nearBack));
    // As in Lin and Kernighan (1973), the first exchange must nearly pay for itself.
    if (i32(opened > allowed) | i32(near.route === seed.route)) continue;
    if (tradeBest(seed, back, outside, nearBack, opened, allowed)) return;
  }
}
