import { fromSavings } from '../construction/from-savings.ts';
import { spatialOrder } from '../construction/neighbours.ts';
import type { Solution, Task } from '../solver.ts';
import { Budget, type BudgetRules } from './budget.ts';
import { improvementFor } from './improvement-for.ts';
import { Kernel } from './kernel.ts';
import type { RuinRecreateParameters } from './parameters.ts';
import { PlainPricing } from './plain-pricing.ts';
import { plainScaleOf } from './plain-scale.ts';
import * as tuning from './tuning.ts';

const between = (value: number, most: number): number => Math.min(most, Math.max(1, value));

function budgetRules(customers: number, routeSize: number): BudgetRules {
  return {
    fewestSweeps:
      tuning.POPULATION_FEWEST_SWEEPS * Math.max(1, customers / tuning.POPULATION_EASY_SIZE) ** 2,
    factor: tuning.POPULATION_FACTOR,
    alone: {
      hot:
        tuning.ALONE_HOT *
        between((routeSize / tuning.HEAT_ROUTE_SIZE) ** tuning.HEAT_POWER, tuning.MOST_HEAT),
      cold: tuning.ALONE_COLD,
      price: between(
        (tuning.PACKING_ROUTE_SIZE / routeSize) ** tuning.PACKING_POWER,
        tuning.MOST_PACKING,
      ),
      quench: tuning.QUENCH,
    },
  };
}

export function solvePlain(given: Task<RuinRecreateParameters>): Solution {
  const { annealing } = given.phase ?? {};
  const groundwork = {
    // Near customers get near numbers, and so share cache lines.
    order: spatialOrder(given.problem),
    neighbours: annealing ? tuning.REGION_NEIGHBOURS : tuning.NEIGHBOURS,
    shape: tuning.SAVINGS_SHAPE,
  };
  return fromSavings(given, groundwork, (task, neighbours, first) => {
    const engine = new Kernel(task, neighbours);
    const scale = { ...plainScaleOf(task.problem, first), ...annealing?.scale };
    const { leg, routeSize } = scale;
    const pricing = new PlainPricing(engine, scale);
    const budget = new Budget(task, engine, budgetRules(task.problem.customers, routeSize));
    return improvementFor(task, { engine, budget, pricing, leg, neighbours, first: () => first });
  });
}
