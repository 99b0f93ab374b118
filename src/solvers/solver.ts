import type * as z from 'zod';
import type { Problem, Routes } from '../problem/problem.ts';
import type { Handover, Phase } from './phase.ts';
import type { Random } from './random.ts';
import type { Search, StoppingRules } from './stopping/search.ts';

export type Parameters = Record<string, string | number | boolean | null>;

export interface Task<P> {
  problem: Problem;
  parameters: P;
  seed: number;
  /** Made from the seed. */
  random: Random;
  search: Search;
  /** A solution to begin from. It has no customer twice, but may break limits. */
  start?: Routes;
  /** Only for a solver that `cooperates`. */
  phase?: Phase;
}

export interface Solution {
  routes: Routes;
  /** What the solver's objective adds to the route cost. */
  penalty: number;
  /** Other good, feasible routes that it met, for combining with other trials. */
  pool?: Routes;
  /** The cost that an outside solver gave, if that is wrong. */
  statedCost?: number;
  outsideCpuSeconds?: number;
  handover?: Handover;
}

/** Solvers are pure: they do no I/O, and know of time and chance only through their task. */
export interface Solver<P extends Parameters = Parameters> {
  /** Raised whenever a seed would give other routes. */
  version: string;
  /** The same for problems with rules, so that a change to their search leaves plain runs replayable. */
  versionWithRules?: string;
  /** Each needs a default. */
  parameters: z.ZodType<P> & { shape: Record<string, z.ZodType> };
  /** Set for a user's own program, which this machine may or may not have. */
  outside?: 'here' | 'elsewhere';
  /** Without this, it gets only problems that reduce to the plain one. */
  honoursConstraints?: boolean;
  /** Whether it can take a phase of a search that several trials share. */
  cooperates?: boolean;
  /** Applies when the user limits neither time nor iterations. */
  defaultBudget(problem: Problem): StoppingRules;
  /** Why it cannot take this problem, with the fix; undefined when it can. */
  refusal?(problem: Problem, parameters: P): string | undefined;
  /** What its objective adds for each route; nothing if absent. */
  vehicleWeight?(parameters: P): number;
  solve(task: Task<P>): Solution | Promise<Solution>;
}

export function versionFor(
  { version, versionWithRules }: Solver,
  { constraints }: Problem,
): string {
  return (constraints && versionWithRules) ?? version;
}
