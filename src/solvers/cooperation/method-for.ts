import type { Problem } from '../../problem/problem.ts';
import { isLargeDay } from '../ruin-recreate/planning/features.ts';
import { breeding } from './breeding.ts';
import type { Method } from './method.ts';
import { regions } from './regions.ts';
import { relay } from './relay.ts';
import { REGIONS_FROM } from './tuning.ts';

export function methodFor({ problem }: { problem: Problem }): Method<unknown, unknown> {
  const { customers, constraints } = problem;
  if (constraints?.moveWeight || constraints?.vehicleWeight) return relay;
  const largeDay = constraints && isLargeDay({ ...problem, constraints });
  return largeDay || customers > REGIONS_FROM ? regions : breeding;
}
