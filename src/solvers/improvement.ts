import type { Routes } from '../problem/problem.ts';
import type { Solution } from './solver.ts';

/** A search that is set up, and can be asked for its best while it runs. */
export interface Improvement {
  /** The best feasible solution so far. */
  best(): Routes | null;
  run(): Solution;
}
