import { Option } from 'commander';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { EXIT } from '../exit-codes.ts';
import * as shared from '../flags.ts';

type Flags = shared.SolverFlags &
  shared.OutFlags &
  shared.FormatFlags &
  shared.ServerFlags & { clock: string };

export const solve = defineCommand({
  name: 'solve',
  description: 'run one trial in this process, with no database or queue',
  examples: ['examples/instances/bakery.vrp --seed 3 --time-limit 2'],
  options: [
    ...shared.solverOptions,
    new Option('--clock <clock>', "what --time-limit counts; cpu is the process's, from its start")
      .choices(['wall', 'cpu'])
      .default('wall'),
    shared.outOption('write the routes here, as .sol and .svg'),
    shared.formatOption,
    ...shared.serverOptions,
  ],
})
  .argument('<file>', 'an instance file')
  .action(async (file: string, flags: Flags) => {
    const { SolutionFolder } = await import('../../analysis/solution-files.ts');
    const { gapPercent } = await import('../../instances/best-known.ts');
    const { loadInstance } = await import('../../instances/load-instance.ts');
    const { fitToInstance } = await import('../../solvers/configuration.ts');
    const { SOLVERS } = await import('../../solvers/registry.ts');
    const { runTrial } = await import('../../solvers/run-trial.ts');
    const { processCpuClock } = await import('../../solvers/timer.ts');
    const { tell } = await import('../print.ts');
    const { printRun } = await import('../print-run.ts');
    const { configurationFrom } = await import('../solver-flags.ts');
    const { startFromFile, storedStart, wantsStoredStart } = await import('../warm-start-flag.ts');
    if (!SOLVERS.has(flags.algorithm)) await (await import('../outside-flag.ts')).ownSolvers(flags);
    const instance = loadInstance(file, flags);
    const configuration = fitToInstance(configurationFrom(flags), instance);
    const folder = flags.out ? new SolutionFolder(flags.out) : undefined;
    const { name, problem, bks } = instance;
    const { seed } = flags;
    const start = wantsStoredStart(flags)
      ? await connected(flags, ({ db }) => storedStart(db, instance))
      : startFromFile(flags, instance);
    const clock = flags.clock === 'cpu' ? processCpuClock : undefined;
    const {
      clockReadings: _readings,
      pool: _pool,
      ...outcome
    } = await runTrial({ ...configuration, problem, seed, start }, { clock });
    const gap = outcome.feasible ? gapPercent(outcome.cost, bks) : null;
    const run = { instance: name, ...configuration, seed, ...outcome, bks, gap };
    printRun(flags, run);
    if (outcome.statedCost !== undefined) process.exitCode = EXIT.failed;
    if (outcome.feasible) return folder?.write(problem, run);
    tell(`${name}: found nothing feasible; allow more time or more vehicles`);
    process.exitCode = EXIT.failed;
  });
