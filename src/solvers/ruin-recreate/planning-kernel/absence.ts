// The customers that are in no route.
import { List } from '../kernel/list';
import { NEVER } from './bounds';
import { CARRIERS, KEEPING } from './features';
import { customers, nowhere } from './instance';
import { Stop } from './model';
import { dropCharge, dropCost } from './rules/keeping';

/** The prize of a customer that must be served: more than any penalty. */
export const REQUIRED: f64 = 1e100;

export let absent: List<Stop> = changetype<List<Stop>>(0);
export let absentCount: i32 = 0;
/** How many of them must be served. */
export let missing: i32 = 0;
/** The prizes of the others, but for carriers' prices. */
export let forgone: f64 = 0;
let prizeScale: f64 = 1;
let priceScale: f64 = 1;
let aim: f64 = 0;

export function prepareAbsence(): void {
  absent = List.of<Stop>(customers);
}

/** Prizes that dwarf every cost would freeze the choice of who stays out, so the search scales them down. */
export function scalePrizes(scale: f64): void {
  prizeScale = scale;
}

/** A route whose orders only just pay for it would not outlast the heat, so the search scales carriers' prices up. */
export function scalePrices(scale: f64): void {
  priceScale = scale;
}

/** The search gains nothing by forgoing less than this, and so spends the rest of its effort on cost. */
export function aimToForgo(prizes: f64): void {
  aim = prizes;
}

/** The worth that a move may leave out for nothing; or if negative, what it can gain at most. */
export function leeway(): f64 {
  // An aim would let any order make way for another, whichever of them the earlier plan had.
  return KEEPING || missing > 0 ? -NEVER : prizeScale * (aim - forgone);
}

/** Whether a carrier would take it. */
export function isPriced(stop: Stop): bool {
  return CARRIERS && stop.carrier;
}

/** What the stop's absence adds to the objective. */
export function absenceCost(stop: Stop): f64 {
  return KEEPING ? stop.prize + dropCost(stop) : stop.prize;
}

function scaledPrize(stop: Stop): f64 {
  if (isPriced(stop)) return priceScale * stop.prize;
  return stop.prize === REQUIRED ? REQUIRED : prizeScale * stop.prize;
}

/** What the search takes the stop's absence to cost. */
export function worthOf(stop: Stop): f64 {
  return KEEPING ? scaledPrize(stop) + dropCharge(stop) : scaledPrize(stop);
}

export function forgetAbsent(): void {
  absentCount = 0;
  missing = 0;
  forgone = 0;
}

export function markAbsent(stop: Stop): void {
  stop.route = nowhere;
  stop.absence = absentCount;
  absent.put(absentCount++, stop);
  if (stop.prize === REQUIRED) missing++;
  else if (!isPriced(stop)) forgone += stop.prize;
}

export function markPresent(stop: Stop): void {
  const last = absent.at(--absentCount);
  absent.put(stop.absence, last);
  last.absence = stop.absence;
  stop.absence = -1;
  if (stop.prize === REQUIRED) missing--;
  else if (!isPriced(stop)) forgone -= stop.prize;
}
