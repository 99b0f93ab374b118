import { List } from '../kernel/model';
import { below, fraction } from '../kernel/random';
import { customers, fleet, mandatory, stopAt, vehicles } from './instance';
import { absent, absentCount, cost, keep, prepareMoves, routesInUse, undo } from './move';
import { recreate } from './recreate';
import { ruin } from './ruin';
import { writeSolution } from './solution';

export { seedRandom } from '../kernel/random';
export { configure } from '../kernel/settings';
export { allocate, defineMap, defineSizes, defineStop, defineType } from './instance';
export { routesInUse } from './move';
export { readSolution, writeSolution } from './solution';

export let best: List<i32> = changetype<List<i32>>(0);
export let bestLength: i32 = 0;
export let bestCost: f64 = Infinity;
/** The customers that moves start from. */
export let seeds: List<i32> = changetype<List<i32>>(0);

let seedCount: i32 = 0;
let turn: i32 = 0;
/** The running cost of the best. It drifts, as huge prizes come and go, so it only hints. */
let bestHint: f64 = Infinity;

export function prepare(): void {
  best = List.of<i32>(customers + 2 * vehicles);
  seeds = List.of<i32>(customers);
  prepareMoves();
}

/** Forgets the best, and centres the moves on the first `count` seeds. */
export function restart(count: i32): void {
  seedCount = count;
  bestCost = Infinity;
  bestHint = Infinity;
}

export function exactCost(): f64 {
  let total: f64 = 0;
  for (let slot = 0; slot < routesInUse; slot++) total += fleet.at(slot).cost;
  for (let index = 0; index < absentCount; index++) total += absent.at(index).prize;
  // To twelve digits or so, so that the order of the sum does not tell equal solutions apart.
  return reinterpret<f64>((reinterpret<i64>(total) + 0x400) & ~0x7ff);
}

export function saveIfBest(): void {
  if (mandatory && absentCount > 0) return;
  const total = exactCost();
  if (total > bestCost) return;
  bestHint = cost;
  if (total === bestCost) return;
  bestCost = total;
  bestLength = writeSolution(best);
}

export function anneal(iterations: i32, temperature: f64): void {
  // Saving takes a pass over all customers, so a large instance saves less often.
  const saveMask = (1 << (32 - clz(customers >> 8))) - 1;
  for (let iteration = 0; iteration < iterations; iteration++) {
    turn = turn + 1 >= seedCount ? 0 : turn + 1;
    const aroundAbsent = absentCount > 0 && below(mandatory ? 3 : 16) === 0;
    const seed = aroundAbsent ? absent.at(below(absentCount)) : stopAt(seeds.at(turn));
    ruin(seed);
    if (recreate(seed, 1e-9 - temperature * Mathf.log(fraction()))) keep();
    else undo();
    if ((iteration & saveMask) === 0 && cost < bestHint) saveIfBest();
  }
}
