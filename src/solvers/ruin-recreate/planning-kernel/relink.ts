// Puts whole pieces of routes in another order. The caller then rebuilds the routes.
import { List } from '../kernel/list';
import { customers } from './instance';
import { Stop } from './model';
import { touch } from './move';
import { link } from './route';

/** The new order of the stops being relinked. */
let sequence: List<Stop> = changetype<List<Stop>>(0);
let length: i32 = 0;

export function prepareRelinking(): void {
  sequence = List.of<Stop>(customers);
}

function appendTail(last: Stop): void {
  for (let stop = last.next; stop !== last.route.end; stop = stop.next)
    sequence.put(length++, stop);
}

function appendBackward(from: Stop, until: Stop): void {
  for (let stop = from; stop !== until; stop = stop.previous) sequence.put(length++, stop);
}

/** Makes sequence[from..to) all that lies between two stops. */
function relink(before: Stop, from: i32, to: i32, after: Stop): void {
  for (let index = from; index < to; index++) {
    link(before, sequence.at(index));
    before = before.next;
  }
  link(before, after);
}

/** Joins the head that ends at `a` to the tail after `b`, or if `turned`, to b's head backwards. */
export function exchangeTails(a: Stop, b: Stop, turned: bool): void {
  const first = a.route;
  const second = b.route;
  touch(first);
  touch(second);
  length = 0;
  if (turned) appendBackward(b, second.start);
  else appendTail(b);
  const middle = length;
  if (turned) appendBackward(first.end.previous, a);
  appendTail(turned ? b : a);
  relink(a, 0, middle, first.end);
  relink(turned ? second.start : b, middle, length, second.end);
}

/** Turns round the customers after `before`, up to and with `last`. */
export function reverse(before: Stop, last: Stop): void {
  touch(before.route);
  length = 0;
  appendBackward(last, before);
  relink(before, 0, length, last.next);
}
