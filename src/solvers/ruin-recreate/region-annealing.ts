import type { Routes } from '../../problem/problem.ts';
import type { Phase } from '../phase.ts';
import type { Solution, Task } from '../solver.ts';
import { Annealer } from './annealer.ts';
import type { RuinRecreateParameters } from './parameters.ts';
import type { CostedImprovement, SearchSetup } from './search-setup.ts';

/** One region's part in an annealing that a team shares. It hands on where it stands. */
export function regionAnnealing(
  { problem, search }: Task<RuinRecreateParameters>,
  setup: SearchSetup,
  { from, to, warm, prices, margins }: Phase & NonNullable<Phase['annealing']>,
): CostedImprovement {
  const { engine, budget, pricing } = setup;
  return {
    get bestCost(): number {
      return engine.bestCost;
    },
    best: (): Routes | null => engine.best(),
    run(): Solution {
      const everyone = Array.from({ length: problem.customers }, (_, index) => index + 1);
      const schedule = { ...budget.initialAnnealing(warm), part: { from, to, prices, margins } };
      new Annealer(setup, search).anneal(setup.first(), everyone, schedule);
      const routes = engine.current();
      const value = engine.cost + pricing.penalty;
      const current = { routes, value, prices: pricing.prices, margins: engine.margins };
      return { routes: engine.best() ?? routes, penalty: 0, handover: { current } };
    },
  };
}
