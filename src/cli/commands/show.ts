import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import {
  type FormatFlags,
  forceOption,
  formatsOption,
  type OutFlags,
  outOption,
} from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { wholeNumber } from '../flags/values.ts';

const FILES = ['sol', 'svg', 'geojson'] as const;

type Flags = OutFlags & ServerFlags & { format: FormatFlags['format'] | (typeof FILES)[number] };

export const show = defineCommand({
  name: 'show',
  description: 'print a stored run with its routes',
  examples: ['7 --out results', '7 --format geojson'],
  options: [
    outOption('write the routes here, as .sol, .svg and .geojson'),
    forceOption,
    formatsOption(FILES),
    ...serverOptions,
  ],
})
  .argument('<run>', 'its id, from "gannet runs"', wholeNumber(1))
  .action(async (id: number, flags: Flags) => {
    const { SolutionFolder } = await import('../../render/solution-files.ts');
    const { tell } = await import('../print/print.ts');
    const { loadSolution } = await import('../../history/solution.ts');
    const { SOLUTION_FILES } = await import('../../history/solution-formats.ts');
    const { findRun } = await import('../../store/runs/read-runs.ts');
    const { printRun } = await import('../print/run.ts');
    const { format, out, force } = flags;
    await connected(flags, async ({ db }) => {
      const run = await findRun(db, id);
      const solution = await loadSolution(db, run.experiment, run);
      if (out)
        new SolutionFolder(out, { force, tell }).write(solution.problem, {
          ...solution,
          geojson: SOLUTION_FILES.geojson(solution),
        });
      if (format === 'sol' || format === 'svg' || format === 'geojson')
        process.stdout.write(SOLUTION_FILES[format](solution));
      else printRun({ format }, run);
    });
  });
