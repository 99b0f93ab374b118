import { List } from '../kernel/list';
import { below, chance, fraction } from '../kernel/random';
import {
  ABSENT_SEED_RATE,
  EARLY_MERGE_RATE,
  FLEET_SHAKE_RATE,
  HASTY_RATE,
  ONE_TYPE_SHAKE_RATE,
  RELOAD_MOVE_RATE,
  REPACK_RATE,
  SHAKE_MARGIN,
  TAIL_EXCHANGE_RATE,
  TAIL_EXCHANGE_ROUTE_SIZE,
} from '../planning/tuning';
import { absenceCost, absent, absentCount, forgone, missing, prepareAbsence } from './absence';
import { NEVER } from './bounds';
import { EVEN_HOURS, EVEN_STOPS, KEEPING, MIXED_FLEET, RELOADS, TRIED, WALKED } from './features';
import { economiseTouched, shakeFleet } from './fleet-moves';
import { customers, fleet, neighbourCount, stopAt, vehicles } from './instance';
import { Stop } from './model';
import {
  delta,
  infeasibleRoutes,
  keep,
  prepareMoves,
  routesInUse,
  runningCost,
  setRunningCost,
  touched,
  touchedCost,
  touchedCount,
  undo,
} from './move';
import { revalueAll, workPowers } from './prices';
import { prepareRecreate, recallAbsent, recreate } from './recreate';
import { prepareRelinking } from './relink';
import { repack } from './repacking';
import { ruin } from './ruin';
import { imbalance } from './rules/balance';
import { moveWeight } from './rules/keeping';
import { writeSolution } from './solution';
import { setEstimating, survey } from './survey';
import { dropNeedlessReloads, tryReload } from './trip-moves';
import { crossRuinedRoutes, twoOpt } from './two-opt';
import { loosenWholeOrders } from './whole-orders';

/** The cheapest feasible solution since `restart`. */
export let best: List<i32> = changetype<List<i32>>(0);
export let bestLength: i32 = 0;
export let bestCost: f64 = Infinity;
/** The customers that moves start from, in turn. */
export let seeds: List<i32> = changetype<List<i32>>(0);
/** The least that any feasible solution has forgone, before the last `restart` too. */
export let leastForgone: f64 = Infinity;
let seedCount: i32 = 0;
let turn: i32 = 0;
let sinceSaved: i32 = 0;

export function prepare(): void {
  best = List.of<i32>(customers + 2 * vehicles);
  seeds = List.of<i32>(customers);
  prepareAbsence();
  prepareMoves();
  prepareRecreate();
  prepareRelinking();
}

/** Forgets the best, and centres the moves on the first `count` seeds. */
export function restart(count: i32): void {
  seedCount = count;
  revalueAll();
  setRunningCost(exactCost());
  bestCost = Infinity;
}

/** The routes' costs, the prizes of the absent and the weights of moves and uneven work, added up afresh. */
export function exactCost(): f64 {
  let total: f64 = 0;
  for (let slot = 0; slot < routesInUse; slot++) total += fleet.at(slot).cost;
  for (let index = 0; index < absentCount; index++) total += absenceCost(absent.at(index));
  for (let slot = 0; KEEPING && slot < routesInUse; slot++)
    total += moveWeight * f64(fleet.at(slot).strays);
  if (EVEN_HOURS || EVEN_STOPS) total += imbalance(workPowers());
  // To twelve digits or so, so that the order of the sum does not tell equal solutions apart.
  return reinterpret<f64>((reinterpret<i64>(total) + 0x400) & ~0x7ff);
}

export function saveIfBest(): void {
  if (infeasibleRoutes > 0 || missing > 0) return;
  const cost = exactCost();
  setRunningCost(cost);
  if (cost >= bestCost) return;
  bestCost = cost;
  leastForgone = min(leastForgone, forgone);
  bestLength = writeSolution(best);
  sinceSaved = 0;
}

function nextSeed(): Stop {
  if (absentCount > 0 && chance(ABSENT_SEED_RATE)) return absent.at(below(absentCount));
  // Near customers have near numbers, so taking seeds in turn keeps the work in the cache.
  turn = turn + 1 >= seedCount ? 0 : turn + 1;
  return stopAt(seeds.at(turn));
}

function ruinAndRecreate(seed: Stop, allowed: f64, crossRate: i32): void {
  // Most moves fail even by the summaries, and then need no walk at all.
  const hasty = WALKED && (!TRIED || chance(HASTY_RATE));
  if (WALKED) setEstimating(hasty);
  if (!(KEEPING && chance(REPACK_RATE) && repack())) ruin(seed);
  loosenWholeOrders();
  if (RELOADS && chance(EARLY_MERGE_RATE)) dropNeedlessReloads();
  if (chance(crossRate)) crossRuinedRoutes();
  recallAbsent(seed);
  const shaken = chance(MIXED_FLEET && !KEEPING ? FLEET_SHAKE_RATE : ONE_TYPE_SHAKE_RATE);
  if (shaken) shakeFleet();
  loosenWholeOrders();
  // After a change of vehicles, cheaper ones may yet make up for dear routes.
  const prizes = recreate(shaken && MIXED_FLEET ? allowed + SHAKE_MARGIN * touchedCost() : allowed);
  if (RELOADS && prizes < NEVER) dropNeedlessReloads();
  if (prizes < NEVER) economiseTouched();
  if (WALKED) setEstimating(false);
  if (hasty && prizes + delta() <= allowed) {
    for (let index = 0; index < touchedCount; index++) survey(touched.at(index));
  }
  if (prizes + delta() <= allowed) keep();
  else undo();
}

export function anneal(iterations: i32, temperature: f64): void {
  // Saving takes a pass over all customers, so a large instance saves less often.
  const saveInterval = customers >> 6;
  // An exchange walks both routes, so long ones try it less often.
  const fullRate = i64(TAIL_EXCHANGE_RATE);
  const crossRate = i32(
    min(fullRate, (fullRate * TAIL_EXCHANGE_ROUTE_SIZE * routesInUse) / customers),
  );
  for (let iteration = 0; iteration < iterations; iteration++) {
    const seed = nextSeed();
    // Drawn before the move, so that a hopeless one can be abandoned early.
    const allowed = -temperature * Mathf.log(fraction());
    if (neighbourCount > 0) twoOpt(seed, allowed);
    if (RELOADS && chance(RELOAD_MOVE_RATE)) tryReload(seed, allowed);
    ruinAndRecreate(seed, allowed, crossRate);
    if (sinceSaved < saveInterval) sinceSaved++;
    else if (runningCost < bestCost) saveIfBest();
  }
}
