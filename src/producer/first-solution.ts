import type { Problem } from '../problem/problem.ts';

const SECONDS = 0.05;
const SECONDS_AN_ORDER = 0.0002;

/** With less time, a first solution would end in a hurry and leave orders out. */
export function firstSolutionSeconds({ customers }: Problem): number {
  return SECONDS + SECONDS_AN_ORDER * customers;
}
