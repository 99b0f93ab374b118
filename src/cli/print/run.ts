import { formatSolution } from '../../formats/solution-file.ts';
import { RUN_COLUMNS, type RunFigures } from '../../history/tables.ts';
import type { Routes } from '../../problem/problem.ts';
import { fixed, showCost } from '../../render/table.ts';
import { starvationWarnings } from '../../research/analysis/starvation.ts';
import { tabulateMarked } from '../../research/reports/starved-columns.ts';
import type { StarvedMark } from '../../store/run.ts';
import type { FormatFlags } from '../flags/output.ts';
import { print, tell } from './print.ts';

/** One run. At a terminal it is a .sol file with its facts as comments, so it can be saved as one. */
export function printRun(
  flags: FormatFlags,
  run: RunFigures &
    Partial<StarvedMark> & {
      routes: Routes;
      violations: string[];
      bks: number | null;
      statedCost?: number;
      cooperating?: number | null;
    },
): void {
  const gap = run.gap === null ? '' : `, ${fixed(2)(run.gap)}% above the best known ${run.bks}`;
  const { starved = false, starvedCoreShare = null } = run;
  const warnings = starvationWarnings([{ starved, starvedCoreShare }]);
  const lines = [
    `# ${run.instance}: ${run.algorithm}, seed ${run.seed}, ${run.seconds.toFixed(2)} s`,
    `# OF ${showCost(run.objective)}, ${run.feasible ? 'feasible' : 'infeasible'}${gap}`,
    ...(run.cooperating
      ? [`# ${run.cooperating} trials cooperated, and the time is their total`]
      : []),
    ...(run.statedCost === undefined
      ? []
      : [`# the solver wrongly stated a cost of ${run.statedCost}`]),
    ...[...warnings, ...run.violations].map((remark) => `# ${remark}`),
    ...formatSolution(run.routes, run.cost).trimEnd().split('\n'),
  ];
  print(flags, { json: run, table: tabulateMarked(RUN_COLUMNS, [run]), lines });
  if (flags.format !== 'table') for (const warning of warnings) tell(`Warning: ${warning}`);
}
