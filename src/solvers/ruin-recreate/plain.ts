import { fromSavings } from '../construction/from-savings.ts';
import { spatialOrder } from '../construction/neighbours.ts';
import type { Solution, Task } from '../solver.ts';
import { Budget } from './budget.ts';
import { Evolution } from './evolution.ts';
import { Kernel } from './kernel.ts';
import type { RuinRecreateParameters } from './parameters.ts';
import { PlainPricing } from './plain-pricing.ts';
import { plainScaleOf } from './plain-scale.ts';
import { NEIGHBOURS, POPULATION_FACTOR, POPULATION_FEWEST_SWEEPS } from './tuning.ts';

export function solvePlain(given: Task<RuinRecreateParameters>): Solution {
  // Near customers get near numbers, and so share cache lines.
  const order = spatialOrder(given.problem);
  return fromSavings(given, { order, neighbours: NEIGHBOURS }, (task, neighbours, first) => {
    const engine = new Kernel(task, neighbours);
    const scale = plainScaleOf(task.problem, first);
    const leg = task.phase?.annealing?.leg ?? scale.leg;
    const pricing = new PlainPricing(engine, { ...scale, leg });
    const budget = new Budget(task, engine, {
      fewestSweeps: POPULATION_FEWEST_SWEEPS,
      factor: POPULATION_FACTOR,
    });
    return new Evolution(task, { engine, budget, pricing, leg, neighbours, first: () => first });
  });
}
