import { Command } from 'commander';
import { VERSION } from '../package/version.ts';
import { best } from './commands/best.ts';
import { cancel } from './commands/cancel.ts';
import { check } from './commands/check.ts';
import { compare } from './commands/compare.ts';
import { doctor } from './commands/doctor.ts';
import { edit } from './commands/edit.ts';
import { examples } from './commands/examples.ts';
import { exportCommand } from './commands/export.ts';
import { generate } from './commands/generate.ts';
import { importCommand } from './commands/import.ts';
import { plan } from './commands/plan.ts';
import { prune } from './commands/prune.ts';
import { replay } from './commands/replay.ts';
import { report } from './commands/report.ts';
import { retry } from './commands/retry.ts';
import { run } from './commands/run.ts';
import { runs } from './commands/runs.ts';
import { schedule } from './commands/schedule.ts';
import { serve } from './commands/serve.ts';
import { show } from './commands/show.ts';
import { solve } from './commands/solve.ts';
import { sql } from './commands/sql.ts';
import { status } from './commands/status.ts';
import { stops } from './commands/stops.ts';
import { study } from './commands/study.ts';
import { submit } from './commands/submit.ts';
import { tag } from './commands/tag.ts';
import { versions } from './commands/versions.ts';
import { wait } from './commands/wait.ts';
import { worker } from './commands/worker.ts';
import { workers } from './commands/workers.ts';

/** Each imports the database, the queue or a solver only once it runs, so that --help is quick. */
const COMMANDS: Record<string, Command[]> = {
  'Solve and plan': [run, plan, edit, versions, schedule, solve, check, examples],
  'Work the queue': [submit, worker, status, wait, cancel, retry, workers, doctor],
  Research: [report, compare, replay, study, generate],
  'Ask the history': [serve, runs, best, show, stops, sql],
  'Keep the history': [tag, exportCommand, importCommand, prune],
};

export function createProgram(): Command {
  const program = new Command('gannet')
    .description('Vehicle routing in batches: queue instances, run trials, keep every result.')
    .version(VERSION)
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText('after', '\nExample:\n  gannet run examples/instances --out results');
  for (const [group, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(`${group}:`);
    for (const command of commands) program.addCommand(command);
  }
  return program.commandsGroup('Help:').helpCommand('help [command]', 'explain a command');
}
