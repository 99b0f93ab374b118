import type { Task } from '../solver.ts';
import { Evolution } from './evolution.ts';
import type { RuinRecreateParameters } from './parameters.ts';
import { regionAnnealing } from './region-annealing.ts';
import type { CostedImprovement, SearchSetup } from './search-setup.ts';

export function improvementFor(
  task: Task<RuinRecreateParameters>,
  setup: SearchSetup,
): CostedImprovement {
  const { phase } = task;
  return phase?.annealing
    ? regionAnnealing(task, setup, { ...phase, ...phase.annealing })
    : new Evolution(task, setup);
}
