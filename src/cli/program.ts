import { Command } from 'commander';
import { VERSION } from '../connection/version.ts';
import { best } from './commands/best.ts';
import { cancel } from './commands/cancel.ts';
import { check } from './commands/check.ts';
import { compare } from './commands/compare.ts';
import { doctor } from './commands/doctor.ts';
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
import { wait } from './commands/wait.ts';
import { worker } from './commands/worker.ts';
import { workers } from './commands/workers.ts';

/** Each imports the database, the queue or a solver only once it runs, so that --help is quick. */
const COMMANDS = [
  run,
  plan,
  schedule,
  submit,
  worker,
  status,
  wait,
  cancel,
  retry,
  report,
  compare,
  runs,
  best,
  stops,
  show,
  replay,
  sql,
  tag,
  exportCommand,
  importCommand,
  prune,
  serve,
  solve,
  check,
  study,
  generate,
  workers,
  doctor,
];

export function createProgram(): Command {
  const program = new Command('gannet')
    .description('Vehicle routing in batches: queue instances, run trials, keep every result.')
    .version(VERSION)
    .exitOverride()
    .addHelpText('after', '\nExample:\n  gannet run examples/instances --out results');
  for (const command of COMMANDS) program.addCommand(command);
  return program;
}
