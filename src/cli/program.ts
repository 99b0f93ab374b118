import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { check } from './commands/check.ts';
import { report } from './commands/report.ts';
import { run } from './commands/run.ts';
import { runs } from './commands/runs.ts';
import { show } from './commands/show.ts';
import { solve } from './commands/solve.ts';
import { status } from './commands/status.ts';
import { submit } from './commands/submit.ts';
import { wait } from './commands/wait.ts';
import { worker } from './commands/worker.ts';

/** Each imports the database, the queue or a solver only once it runs, so that --help is quick. */
const COMMANDS = [run, submit, worker, status, wait, report, runs, show, solve, check];

export function createProgram(): Command {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  const program = new Command('gannet')
    .description('Vehicle routing in batches: queue instances, run trials, keep every result.')
    .version(JSON.parse(manifest).version)
    .exitOverride()
    .addHelpText('after', '\nExample:\n  gannet run examples/instances --out results');
  for (const command of COMMANDS) program.addCommand(command.exitOverride());
  return program;
}
