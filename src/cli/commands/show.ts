import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

type Flags = shared.OutFlags & shared.FormatFlags & shared.ServerFlags;

export const show = defineCommand({
  name: 'show',
  description: 'print a stored run with its routes',
  examples: ['7 --out results'],
  options: [
    shared.outOption('write the routes here, as .sol and .svg'),
    shared.formatOption,
    ...shared.serverOptions,
  ],
})
  .argument('<run>', 'its id, from "gannet runs"', shared.wholeNumber(1))
  .action(async (id: number, flags: Flags) => {
    const { SolutionFolder } = await import('../../analysis/solution-files.ts');
    const { loadProblem } = await import('../../store/load-problem.ts');
    const { findRun } = await import('../../store/read-runs.ts');
    const { printRun } = await import('../print-run.ts');
    await connected(flags, async ({ db }) => {
      const run = await findRun(db, id);
      if (flags.out)
        new SolutionFolder(flags.out).write(await loadProblem(db, run.instanceHash), run);
      printRun(flags, run);
    });
  });
