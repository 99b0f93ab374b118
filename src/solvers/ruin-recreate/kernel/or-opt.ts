// Moves a string of any length whole (Or 1976). Recreation cannot, as it inserts one customer at a time.
import { LONGEST_OR_OPT, TWO_OPT_NEIGHBOURS } from '../tuning';
import { distance, neighbour, neighbourCount, serviceOf, symmetric } from './instance';
import { List } from './list';
import { Stop } from './model';
import { account, link, settle, touch } from './move';
import { below, bits } from './random';

const string: List<Stop> = changetype<List<Stop>>(memory.data(4 * LONGEST_OR_OPT, 16));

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
  const outside = seed.step(!back);
  const beyond = near.step(ahead);
  const joined = i64((ahead ? distance(seed, near) : distance(near, seed)) - seed.legOnward(!back));
  // As in Lin and Kernighan (1973), the first exchange must nearly pay for itself.
  if (joined > allowed || near === outside || beyond === seed) return;
  const opened = joined - near.legOnward(ahead);
  let least = allowed + 1;
  let best = 0;
  let load: i64 = 0;
  let last = seed;
  for (let count = 1; count <= LONGEST_OR_OPT; count++) {
    const next = last.step(back);
    string.put(count - 1, last);
    load += last.demand;
    const closed = back ? distance(next, outside) : distance(outside, next);
    const rejoined = ahead ? distance(beyond, last) : distance(last, beyond);
    let added = opened + closed + rejoined - last.legOnward(back);
    if (added < least) {
      if (seed.route !== near.route)
        added += seed.route.chargeFor(-load) + near.route.chargeFor(load);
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
  settle(allowed);
}
