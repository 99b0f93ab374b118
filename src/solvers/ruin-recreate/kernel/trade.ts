// Two routes trade strings of customers.
import { MOST_TRADED } from '../tuning';
import { serviceOf } from './instance';
import { List } from './list';
import { Stop } from './model';
import { account, link, touch } from './move';

const given: List<Stop> = changetype<List<Stop>>(memory.data(4 * MOST_TRADED, 16));
const taken: List<Stop> = changetype<List<Stop>>(memory.data(4 * MOST_TRADED, 16));

/** Lists the `count` customers beyond `outside`, and takes them out of the totals. Returns the next stop. */
function writeOff(outside: Stop, back: bool, count: i32, string: List<Stop>): Stop {
  let load: i64 = 0;
  let service: i64 = 0;
  let legs: i64 = outside.legOnward(back);
  let stop = outside.step(back);
  for (let index = 0; index < count; index++, stop = stop.step(back)) {
    string.put(index, stop);
    load += stop.demand;
    service += serviceOf(stop);
    legs += stop.legOnward(back);
  }
  touch(outside.route);
  account(outside.route, -count, -load, -legs, -service);
  return stop;
}

/** Returns the new leg's length. */
function join(from: Stop, to: Stop, back: bool): i32 {
  const first = select(to, from, back);
  link(first, select(from, to, back));
  return first.leg;
}

function splice(outside: Stop, back: bool, count: i32, string: List<Stop>, beyond: Stop): void {
  const route = outside.route;
  let load: i64 = 0;
  let service: i64 = 0;
  let legs: i64 = 0;
  let last = outside;
  for (let index = 0; index < count; index++) {
    const stop = string.at(index);
    legs += join(last, stop, back);
    stop.route = route;
    load += stop.demand;
    service += serviceOf(stop);
    last = stop;
  }
  account(route, count, load, legs + join(last, beyond, back), service);
}

/** Trades the `gives` customers beyond `a` for the `takes` beyond `b`, each in its own direction. */
export function trade(a: Stop, aBack: bool, gives: i32, b: Stop, bBack: bool, takes: i32): void {
  const beyondA = writeOff(a, aBack, gives, given);
  const beyondB = writeOff(b, bBack, takes, taken);
  splice(a, aBack, takes, taken, beyondA);
  splice(b, bBack, gives, given, beyondB);
}
