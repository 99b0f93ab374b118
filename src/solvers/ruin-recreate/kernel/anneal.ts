import {
  OR_OPT_ROUTE_SIZE,
  STRING_HEAT,
  SWAP_ROUTE_SIZE,
  TAIL_EXCHANGE_RATE,
  TAIL_EXCHANGE_ROUTE_SIZE,
} from '../tuning';
import { crossExchange } from './cross-exchange';
import { customers, neighbourCount, stopAt, vehicles } from './instance';
import { List } from './list';
import { cost, infeasibleRoutes, routesInUse, settle, undo } from './move';
import { prepareOffers } from './offers';
import { orOpt } from './or-opt';
import { chance, fraction } from './random';
import { recreate } from './recreate';
import { ruin } from './ruin';
import { writeSolution } from './solution';
import { swap } from './swap';
import { crossRuinedRoutes, prepareTwoOpt, twoOpt } from './two-opt';

/** The cheapest feasible solution since `forgetBest`. */
export let best: List<i32> = changetype<List<i32>>(0);
export let bestLength: i32 = 0;
export let bestCost: f64 = Infinity;

/** The customers that moves start from, in turn. */
export let seeds: List<i32> = changetype<List<i32>>(0);
let seedCount: i32 = 0;
let turn: i32 = 0;
let sinceSaved: i32 = 0;

export function prepareAnnealing(): void {
  best = List.of<i32>(customers + vehicles);
  seeds = List.of<i32>(customers);
  prepareTwoOpt();
  prepareOffers();
}

export function useSeeds(count: i32): void {
  seedCount = count;
}

export function forgetBest(): void {
  bestCost = Infinity;
}

export function saveIfBest(): void {
  if (infeasibleRoutes > 0 || f64(cost) >= bestCost) return;
  bestCost = f64(cost);
  bestLength = writeSolution(best);
  sinceSaved = 0;
}

export function anneal(iterations: i32, temperature: f32): void {
  // Saving takes a pass over all customers, so a large instance saves less often.
  const saveInterval = customers >> 6;
  const fullRate = i64(TAIL_EXCHANGE_RATE);
  const tailRate = i32(
    min(fullRate, (fullRate * TAIL_EXCHANGE_ROUTE_SIZE * routesInUse) / customers),
  );
  const longRoutes = customers >= OR_OPT_ROUTE_SIZE * routesInUse;
  const shortRoutes = customers < SWAP_ROUTE_SIZE * routesInUse;
  for (let iteration = 0; iteration < iterations; iteration++) {
    // Near customers have near numbers, so taking seeds in turn keeps the work in the cache.
    turn = turn + 1 >= seedCount ? 0 : turn + 1;
    const seed = stopAt(seeds.at(turn));
    // Drawn before the move, so that a hopeless one can be abandoned early.
    const heat = -temperature * Mathf.log(fraction());
    const allowed = i64(heat);
    if (neighbourCount > 0) {
      const stricter = i64(heat * f32(STRING_HEAT));
      twoOpt(seed, allowed);
      if (longRoutes) orOpt(seed, stricter);
      if (shortRoutes) swap(seed, stricter);
      crossExchange(seed, stricter);
    }
    ruin(seed);
    if (chance(tailRate)) crossRuinedRoutes();
    if (recreate(allowed)) settle(allowed);
    else undo();
    if (sinceSaved < saveInterval) sinceSaved++;
    else saveIfBest();
  }
}
