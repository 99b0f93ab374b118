// Moves that cut two legs and join the ends the other way: 2-opt in a route, 2-opt* between two.
// With an empty route as one of the two, that splits a route; with an empty piece, it merges two.
import { below, bits, chance } from '../kernel/random';
import {
  HOURS_SAVED,
  ROUTE_SPLIT_RATE,
  TWO_OPT_NEIGHBOURS,
  TYPES_QUOTED,
} from '../planning/tuning';
import { NEVER } from './bounds';
import {
  BACKHAULS,
  CARGO,
  HOURS,
  KEEPING,
  MIXED_FLEET,
  RELOADS,
  SHIPMENTS,
  SYMMETRIC,
  TIME,
} from './features';
import { neighbour, neighbourCount, nowhere, typeCount, types } from './instance';
import { Route, Stop, VehicleType } from './model';
import { canOpen, changeType, delta, keep, open, touchedCount, undo } from './move';
import { distance } from './network';
import { resetPrices } from './prices';
import { exchangeTails, reverse } from './relink';
import { rebuild } from './route';
import { holeCount, holes } from './ruin';
import { penaltyOf, quote } from './rules/cost';
import { hoursCost } from './rules/hours';
import { keepsAnyAfter } from './rules/keeping';
import { Load } from './rules/load';
import { lengthOf } from './rules/reload';
import { warpIfJoined } from './rules/schedule';
import { mayServeAfter } from './rules/skills';

/** The loads that the two routes would have. */
const firstLoad: Load = changetype<Load>(memory.data(offsetof<Load>(), 16));
const secondLoad: Load = changetype<Load>(memory.data(offsetof<Load>(), 16));

/** The type that the last `cheapestQuote` chose. */
let quoted: VehicleType = changetype<VehicleType>(0);

function isAllowed(route: Route): bool {
  return mayServeAfter(route.type, route.start);
}

/** Whether a piece of a route can be driven the other way for the same cost. */
function canTurn(): bool {
  return SYMMETRIC && !TIME && !SHIPMENTS && !RELOADS;
}

/** Whether a shipment is on board after either stop, so that no tail may be cut off there. */
function cutsShipment(a: Stop, b: Stop): bool {
  return SHIPMENTS && (a.carrying > 0 || b.carrying > 0);
}

/** Whether the exchange would take a customer from the vehicle that should keep it. */
function uproots(a: Stop, b: Stop, turned: bool): bool {
  return KEEPING && (keepsAnyAfter(a) || keepsAnyAfter(turned ? b.route.start : b));
}

/** The length of the leg from `last`, if it led to `first`. */
function joinLength(last: Stop, first: Stop): f64 {
  if (!RELOADS) return distance(last, first);
  return lengthOf(last.route.type, last, first, last.reloads && first !== first.route.end);
}

/** Sets the two loads, given those of the two heads. Peaks do not add up, so those are taken to stay. */
function shareLoads(first: Route, headA: Load, second: Route, headB: Load, turned: bool): void {
  secondLoad.remainder(second.type.capacity, second.room);
  if (CARGO) {
    firstLoad.remainder(first.type.capacity, first.room);
    return;
  }
  if (turned) firstLoad.copy(headB);
  else firstLoad.remainder(secondLoad, headB);
  firstLoad.merge(firstLoad, headA);
  secondLoad.merge(secondLoad, first.type.capacity);
  secondLoad.remainder(secondLoad, first.room);
  secondLoad.remainder(secondLoad, firstLoad);
}

/** The least value of a load and a length on the route's own type, or on one that has a vehicle spare. */
function cheapestQuote(route: Route, load: Load, span: f64): f64 {
  const own = route.type;
  let least = own.spare > 0 ? quote(route, own, load, span) : NEVER;
  quoted = own;
  if (!MIXED_FLEET || (KEEPING && keepsAnyAfter(route.start))) return least;
  let index = typeCount > TYPES_QUOTED ? below(typeCount) : 0;
  for (let tried = min(typeCount, TYPES_QUOTED); tried > 0; tried--) {
    const type = types.at(index);
    index = index + 1 === typeCount ? 0 : index + 1;
    const value = quote(route, type, load, span);
    if (value >= least || type.spare === 0 || type.start.node !== own.start.node) continue;
    least = value;
    quoted = type;
  }
  return least;
}

/** Costs an exchange from the summaries, with the best two vehicles, and makes it if it is within `allowed`. */
function tryExchange(a: Stop, b: Stop, turned: bool, allowed: f64): void {
  const first = a.route;
  const second = b.route;
  if (cutsShipment(a, b) || uproots(a, b, turned)) return;
  const joinA = joinLength(a, turned ? b : b.next);
  const joinB = turned
    ? distance(b.next === second.end ? second.start : b.next, a.next)
    : joinLength(b, a.next);
  let added = -first.value - second.value;
  if (TIME) {
    added += first.timePrice * warpIfJoined(a, joinA, b.next);
    added += second.timePrice * warpIfJoined(b, joinB, a.next);
    if (added > allowed) return;
  }
  if (HOURS) {
    added -= HOURS_SAVED * hoursCost(first.type, first.duration);
    added -= HOURS_SAVED * hoursCost(second.type, second.duration);
  }
  const tailB = second.length - b.headLength - b.leg;
  const spanA = a.headLength + joinA + (turned ? b.headLength : tailB);
  const spanB = first.length + second.length + joinA + joinB - a.leg - b.leg - spanA;
  const emptyA = a === first.start && (turned ? b === second.start : b.next === second.end);
  const emptyB = a.next === first.end && (turned ? b.next === second.end : b === second.start);
  shareLoads(first, a.headLoad, second, b.headLoad, turned);

  first.type.spare++;
  second.type.spare++;
  added += emptyB ? 0 : cheapestQuote(second, secondLoad, spanB);
  const typeB = emptyB ? second.type : quoted;
  typeB.spare--;
  // If the second route has taken the first one's vehicle, the first can have the second's.
  const valueA = cheapestQuote(first.type.spare > 0 ? first : second, firstLoad, spanA);
  const typeA = quoted;
  typeB.spare++;
  first.type.spare--;
  second.type.spare--;
  if (added + (emptyA ? 0 : valueA) > allowed) return;

  exchangeTails(a, b, turned);
  changeType(first, typeA);
  changeType(second, typeB);
  if (delta() <= allowed && isAllowed(first) && isAllowed(second)) keep();
  else undo();
}

/** Turns round the customers between the legs that leave `a` and `b`, in either order. */
function tryReversal(a: Stop, b: Stop, allowed: f64): void {
  if (a.next === b || b.next === a) return;
  const route = a.route;
  const inOrder = a.headLength < b.headLength;
  if (a.headLength === b.headLength) return;
  const before = inOrder ? a : b;
  const last = inOrder ? b : a;
  if (BACKHAULS && before.next.kind !== last.kind) return;
  const after = last.next;
  const added = distance(before, last) + distance(before.next, after) - before.leg - last.leg;
  if (route.costPerDistance * added > allowed + penaltyOf(route)) return;
  // The windows of the two ends rule out most reversals.
  if (TIME && route.timePrice * (last.opens - before.next.closes) > allowed + penaltyOf(route))
    return;
  reverse(before, last);
  rebuild(route, route.type);
  if (delta() <= allowed && !(SHIPMENTS && route.tangled)) keep();
  else undo();
}

/** Gives the tail after `last` a vehicle of its own. */
function trySplit(last: Stop, allowed: f64): void {
  const type = types.at(below(typeCount));
  if (type.spare === 0 || !canOpen() || last.next === last.route.end) return;
  const route = open(type);
  resetPrices(route);
  tryExchange(last, route.start, false, allowed);
  if (touchedCount > 0) undo();
}

/** Tries one move that makes `seed` and a near customer adjacent, and keeps it within `allowed`. */
export function twoOpt(seed: Stop, allowed: f64): void {
  if (seed.route === nowhere) return;
  if (chance(ROUTE_SPLIT_RATE)) {
    trySplit(seed, allowed);
    return;
  }
  const near = neighbour(seed, below(min(neighbourCount, TWO_OPT_NEIGHBOURS)));
  if (near.route === nowhere) return;
  const draw = bits();
  const sameRoute = near.route === seed.route;
  const turned = sameRoute || (canTurn() && (draw & (1 << 31)) !== 0);
  const back = (draw & (1 << 30)) !== 0;
  const a = back ? seed.previous : seed;
  const b = back === turned ? near.previous : near;
  if (sameRoute) tryReversal(a, b, allowed);
  else tryExchange(a, b, turned, allowed);
}

function weighHead(load: Load, last: Stop): Load {
  load.clear();
  for (let stop = last; stop !== last.route.start; stop = stop.previous)
    load.merge(load, stop.demand);
  return load;
}

const headOfA: Load = changetype<Load>(memory.data(offsetof<Load>(), 16));
const headOfB: Load = changetype<Load>(memory.data(offsetof<Load>(), 16));

/** Exchanges the tails of two ruined routes at their holes, where that breaks the rules no more. */
export function crossRuinedRoutes(): void {
  if (touchedCount < 2) return;
  const a = holes.at(0);
  const b = holes.at(1 + below(holeCount - 1));
  const first = a.route;
  const second = b.route;
  if (first === second || first === nowhere || second === nowhere || cutsShipment(a, b)) return;
  if (TIME) {
    const warpA = warpIfJoined(a, distance(a, b.next), b.next);
    if (warpA + warpIfJoined(b, distance(b, a.next), a.next) > first.warp + second.warp) return;
  }
  const turned = canTurn() && below(2) === 0;
  if (uproots(a, b, turned)) return;
  shareLoads(first, weighHead(headOfA, a), second, weighHead(headOfB, b), turned);
  const overload =
    firstLoad.overload(first.type.capacity) + secondLoad.overload(second.type.capacity);
  if (overload > first.overload + second.overload) return;
  if (!mayServeAfter(first.type, turned ? second.start : b) || !mayServeAfter(second.type, a))
    return;
  exchangeTails(a, b, turned);
  rebuild(first, first.type);
  rebuild(second, second.type);
}
