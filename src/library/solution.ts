import * as solutionFile from '../formats/solution-file.ts';
import * as verifier from '../problem/verify.ts';
import { instanceBehind } from './handles.ts';
import type { Instance } from './instance.ts';
import { checked, routesOption } from './options.ts';

export interface Verdict {
  cost: number;
  feasible: boolean;
  vehicles: number;
  violations: string[];
}

/** Reads a .sol file. The cost is the one that it states, if any. */
export function readSolution(file: string): { routes: number[][]; cost: number | null } {
  const { routes, stated } = solutionFile.readSolution(file);
  return { routes, cost: stated?.cost ?? null };
}

/** Costs and checks routes, which number the customers from 1 and leave the depot out. */
export function verify(instance: Instance, routes: number[][]): Verdict {
  const given = checked(routesOption, routes);
  return verifier.verify(instanceBehind(instance).problem, given);
}
