// Moves a string of any length whole (Or 1976). Recreation cannot, as it inserts one customer at a time.
import { LONGEST_OR_OPT, TWO_OPT_NEIGHBOURS } from '../tuning';
import { distance, neighbour, neighbourCount, serviceOf, symmetric } from './instance';
import { List } from './list';
import { Route, Stop } from './model';
import { account, delta, keep, link, touch, undo } from './move';
import { below, bits } from './random';

const string: List<Stop> = changetype<List<Stop>>(memory.data(4 * LONGEST_OR_OPT, 16));

function step(stop: Stop, back: bool): Stop {
  return select(stop.previous, stop.next, back);
}

/** The length of the leg between a stop and the one that a step leads to. */
function legOnward(stop: Stop, back: bool): i32 {
  return select(stop.previous, stop, back).leg;
}

/** The penalties that moving this load would add. */
function shiftPenalty(from: Route, to: Route, load: i64): i64 {
  if (from === to) return 0;
  const after =
    from.penaltyAt(from.room + load, from.lengthLeft) + to.penaltyAt(to.room - load, to.lengthLeft);
  return after - from.penalty - to.penalty;
}

/** Takes `count` customers of the string out, and puts them after `before`, the last first if `turned`. */
function moveString(count: i32, back: bool, before: Stop, turned: bool): void {
  const head = string.at(back ? count - 1 : 0);
  const tail = string.at(back ? 0 : count - 1);
  const from = head.route;
  const to = before.route;
  let load: i64 = 0;
  let service: i64 = 0;
  let legs: i64 = 0;
  for (let index = 0; index < count; index++) {
    const stop = string.at(index);
    load += stop.demand;
    service += serviceOf(stop);
    legs += stop.leg;
  }
  touch(from);
  touch(to);
  account(from, -count, -load, link(head.previous, tail.next) - legs, -service);
  const after = before.next;
  let added = -i64(before.leg);
  for (let index = 0; index < count; index++) {
    const stop = string.at(turned ? count - 1 - index : index);
    link(before, stop);
    stop.route = to;
    added += before.leg;
    before = stop;
  }
  link(before, after);
  account(to, count, load, added + before.leg, service);
}

/** Tries the strings that begin at `seed` beside one near customer, and moves the best within `allowed`. */
export function orOpt(seed: Stop, allowed: i64): void {
  const near = neighbour(seed, below(min(neighbourCount, TWO_OPT_NEIGHBOURS)));
  const draw = bits();
  const back = (draw & (1 << 31)) !== 0;
  const ahead = symmetric ? (draw & (1 << 30)) !== 0 : back;
  const outside = step(seed, !back);
  const beyond = step(near, ahead);
  const joined = i64(
    (ahead ? distance(seed, near) : distance(near, seed)) - legOnward(seed, !back),
  );
  // As in Lin and Kernighan (1973), the first exchange must nearly pay for itself.
  if (joined > allowed || near === outside || beyond === seed) return;
  const opened = joined - legOnward(near, ahead);
  let least = allowed + 1;
  let best = 0;
  let load: i64 = 0;
  let last = seed;
  for (let count = 1; count <= LONGEST_OR_OPT; count++) {
    const next = step(last, back);
    string.put(count - 1, last);
    load += last.demand;
    const closed = back ? distance(next, outside) : distance(outside, next);
    const rejoined = ahead ? distance(beyond, last) : distance(last, beyond);
    let added = opened + closed + rejoined - legOnward(last, back);
    if (added < least) {
      added += shiftPenalty(seed.route, near.route, load);
      if (added < least) {
        least = added;
        best = count;
      }
    }
    if (next.node === 0 || next === near || next === beyond) break;
    last = next;
  }
  if (best === 0) return;
  moveString(best, back, ahead ? beyond : near, ahead);
  if (delta <= allowed) keep();
  else undo();
}
