import type { ConstrainedProblem } from '../../../problem/itinerary.ts';
import type { Task } from '../../solver.ts';
import type { RuinRecreateParameters } from '../parameters.ts';
import { isLargeDay, isPrizeCollecting, limitsHours } from './features.ts';
import * as tuning from './tuning.ts';

/** The user's parameters, scaled for this kind of day. */
export function tunedFor(
  problem: ConstrainedProblem,
  { parameters: given, phase }: Task<RuinRecreateParameters>,
): RuinRecreateParameters {
  const heat = limitsHours(problem) ? tuning.LONGEST_DAY_HEAT : 1;
  const parameters = { ...given, hot: heat * given.hot, cold: heat * given.cold };
  const { hot, removals } = parameters;
  const alone = { ...parameters, population: given.population ?? 1 };
  if (problem.constraints.vehicleWeight)
    return {
      ...alone,
      hot: tuning.SQUEEZED_HEAT * hot,
      removals: tuning.SQUEEZED_REMOVALS * removals,
    };
  if (isLargeDay(problem, phase) || problem.constraints.moveWeight) return alone;
  return {
    ...parameters,
    hot: hot * (isPrizeCollecting(problem) ? tuning.PRIZE_COLLECTING_HEAT : tuning.POPULATION_HEAT),
  };
}
