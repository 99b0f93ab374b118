import type { Result } from './run-suite.ts';
import { type Case, SUITES, type Suite } from './suites.ts';

export interface Gap extends Case {
  /** Percent above the best known; Infinity if infeasible. */
  gap: number;
  cpuSeconds: number;
}

/** One program's results in one suite. */
export function gapsOf(results: Result[], suite: Suite, program: string): Gap[] {
  return SUITES[suite]().flatMap((task) =>
    results
      .filter((run) => run.suite === suite && run.program === program && run.instance === task.name)
      .map(({ cost, feasible, cpuSeconds }) => ({
        ...task,
        gap: feasible ? 100 * (cost / Number(task.bks) - 1) : Infinity,
        cpuSeconds,
      })),
  );
}

export function average(gaps: Gap[], field: 'gap' | 'cpuSeconds' = 'gap'): number | null {
  return gaps.length > 0 ? gaps.reduce((sum, run) => sum + run[field], 0) / gaps.length : null;
}

export const programsOf = (results: Result[]): string[] => [
  ...new Set(results.map(({ program }) => program)),
];
