import { Option } from 'commander';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { EXIT } from '../exit-codes.ts';
import {
  type FormatFlags,
  forceOption,
  formatOption,
  type OutFlags,
  outOption,
} from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { type SolverFlags, solverOptions } from '../flags/solver.ts';
import { oneOf } from '../flags/values.ts';

type Flags = SolverFlags & OutFlags & FormatFlags & ServerFlags & { clock: string };

export const solve = defineCommand({
  name: 'solve',
  description: 'run one trial in this process, with no database or queue',
  examples: ['examples/instances/bakery.vrp --seed 3 --time-limit 2'],
  options: [
    ...solverOptions,
    oneOf(
      new Option(
        '--clock <clock>',
        "what --time-limit counts; cpu is the process's, from its start",
      ),
      ['wall', 'cpu'],
    ).default('wall'),
    outOption('write the routes here, as .sol and .svg'),
    forceOption,
    formatOption,
    ...serverOptions,
  ],
})
  .argument('<file>', 'an instance file')
  .action(async (file: string, flags: Flags) => {
    const { loadInstance } = await import('../../formats/instances/load-instance.ts');
    const { solveOnce } = await import('../../worker/solve-once.ts');
    const { SolutionFolder } = await import('../../render/solution-files.ts');
    const { SOLVERS } = await import('../../solvers/registry.ts');
    const { processCpuClock } = await import('../../solvers/stopping/timer.ts');
    const { tellNotes } = await import('../print/notes.ts');
    const { tell } = await import('../print/print.ts');
    const { printRun } = await import('../print/run.ts');
    const { configurationFrom } = await import('../requests/configuration.ts');
    const { startFromFile, wantsStoredStart } = await import('../requests/warm-start.ts');
    if (!SOLVERS.has(flags.algorithm))
      await (await import('../requests/own-solvers.ts')).ownSolvers(flags);

    const instance = loadInstance(file, flags);
    tellNotes([instance]);
    const configuration = configurationFrom(flags);
    const folder = flags.out
      ? new SolutionFolder(flags.out, { force: flags.force, tell })
      : undefined;
    await folder?.check(instance.name, () => instance.problem);
    const start = wantsStoredStart(flags)
      ? await connected(flags, async ({ db }) =>
          (await import('../requests/stored-start.ts')).storedStart(db, instance),
        )
      : startFromFile(flags, instance);
    const clock = flags.clock === 'cpu' ? processCpuClock : undefined;
    const run = await solveOnce(instance, configuration, { seed: flags.seed, start, clock });
    printRun(flags, run);
    if (run.statedCost !== undefined) process.exitCode = EXIT.failed;
    if (run.feasible) return folder?.write(instance.problem, run);
    tell(`${instance.name}: found nothing feasible; allow more time or more vehicles`);
    process.exitCode = EXIT.failed;
  });
