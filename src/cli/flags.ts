// Every flag that two commands share is defined once, so that it means the same in both.
import { InvalidArgumentError, Option } from 'commander';
import type { TableFormat } from '../analysis/render-table.ts';
import type { Settings } from '../connection/settings.ts';
import type { InstanceOptions } from '../instances/load-instance.ts';
import { HIGHEST_PRIORITY } from '../queue/dispatch.ts';
import type { WorkerOptions } from '../worker/worker.ts';

export function wholeNumber(least: number, most = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== '' && Number.isInteger(value) && value >= least && value <= most) {
      return value;
    }
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError('Give a number above 0, such as 2.5.');
}

export function notNegative(text: string): number {
  return text.trim() !== '' && Number(text) === 0 ? 0 : positiveNumber(text);
}

export function label(text: string): string {
  if (text.trim() !== '' && text.length <= 200) return text;
  throw new InvalidArgumentError('Give from 1 to 200 characters.');
}

export const repeated = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  label(text),
];

const iterationCount = wholeNumber(1, Number.MAX_SAFE_INTEGER);

export interface FormatFlags {
  format: TableFormat | 'json';
}
export const formatsOption = (more: readonly string[]): Option =>
  new Option('--format <format>', 'how to print the result')
    .choices(['table', 'json', 'csv', 'markdown', 'latex', ...more])
    .default('table');
export const formatOption = formatsOption([]);

/** Enough for a screen or two. JSON and CSV are read by programs, which expect every row. */
export const TABLE_ROWS = 100;
export const limitOption = new Option(
  '--limit <n>',
  `at most this many (default: ${TABLE_ROWS}; all in JSON and CSV)`,
).argParser(wholeNumber(1));
export const campaignOption = new Option(
  '--campaign <campaign>',
  "only this campaign's, by id or name",
);
export const tagOption = (description: string): Option =>
  new Option('--tag <tag>', `${description}; may be repeated`).argParser(repeated);

export interface OutFlags {
  out?: string;
}
export const outOption = (description: string): Option => new Option('--out <folder>', description);

export interface ReportFlags extends OutFlags {
  format: FormatFlags['format'] | 'html';
  statistics?: boolean;
  targetGap: number;
}
export const reportOptions = [
  outOption("write report.html, its tables and figures, and each instance's best routes here"),
  formatsOption(['html']),
  new Option('--statistics', "also print each instance's intervals, times to target and tests"),
  new Option('--target-gap <percent>', 'the gap that the time to target is for')
    .argParser(notNegative)
    .default(1),
];

export type InstanceFlags = InstanceOptions;
export const instanceOptions = [
  new Option('--vehicles <n>', "limit the fleet (default: the file's VEHICLES, or none)").argParser(
    wholeNumber(1),
  ),
  new Option(
    '--rounding <rule>',
    'round distances from coordinates (default: as the file or its public set says)',
  ).choices(['nint', 'exact', 'trunc1']),
];

const noImprovement = new Option(
  '--no-improvement <n>',
  'stop a trial after this many iterations without a new best',
).argParser(iterationCount);
// Commander would take any --no-x for the negation of --x.
noImprovement.negate = false;

export interface SolverFlags extends InstanceFlags {
  algorithm: string;
  seed: number;
  set?: string[];
  timeLimit?: number;
  generations?: number;
  iterations?: number;
  noImprovement?: number;
  targetCost?: number;
  warmStart?: string;
}
export const seedOption = new Option('--seed <n>', 'the first seed; later ones count up')
  .argParser(wholeNumber(0))
  .default(1);
export const searchOptions = [
  new Option('--set <name=value>', 'change a solver parameter; may be repeated').argParser(
    repeated,
  ),
  seedOption,
  new Option('--time-limit <seconds>', 'stop a trial after this long, set-up included').argParser(
    positiveNumber,
  ),
  new Option('--generations <n>', 'stop a trial after this many generations').argParser(
    iterationCount,
  ),
  new Option('--iterations <n>', 'the same as --generations')
    .argParser(iterationCount)
    .conflicts('generations'),
  noImprovement,
  new Option('--target-cost <cost>', 'stop a trial once it is this good').argParser(notNegative),
];
export const solverOptions = [
  new Option(
    '--algorithm <name>',
    'the solver: ga-nn, ga-nn+, ruin-recreate or one of your own',
  ).default('ga-nn'),
  ...searchOptions,
  new Option(
    '--warm-start <from>',
    'begin from a .sol file, a folder of them, or "best": the best stored',
  ),
  ...instanceOptions,
];

export interface CampaignFlags extends SolverFlags {
  trials: number;
  name?: string;
  tag?: string[];
  combineLimit?: number;
  priority: number;
  idempotencyKey?: string;
  extend?: string;
  dryRun?: boolean;
}
export const nameOption = new Option('--name <name>', 'a name to find the campaign by').argParser(
  label,
);
export const priorityOption = (usual: number): Option =>
  new Option('--priority <n>', 'a higher one overtakes queued trials')
    .argParser(wholeNumber(-HIGHEST_PRIORITY, HIGHEST_PRIORITY))
    .default(usual);
export const trialsOption = new Option('--trials <n>', 'independent trials of each instance')
  .argParser(wholeNumber(1))
  .default(10);
export const dryRunOption = new Option('--dry-run', 'say what it would do, and change nothing');
export const campaignOptions = [
  trialsOption,
  tagOption('a word to find the campaign by'),
  dryRunOption,
  new Option('--extend <campaign>', 'add only the trials that this campaign lacks').conflicts([
    'name',
    'idempotencyKey',
    'priority',
  ]),
  nameOption,
  new Option(
    '--combine-limit <seconds>',
    "time for combining an instance's trials; 0 for none (default: a trial's, from 1 to 30)",
  ).argParser(notNegative),
  priorityOption(0),
  new Option(
    '--idempotency-key <key>',
    'submitting the same again with this key adds nothing',
  ).argParser(label),
  ...solverOptions,
];

export type WorkerFlags = Omit<WorkerOptions, 'createSlot' | 'outside'>;
export const workerOptions = [
  new Option('--concurrency <n>', 'trials at a time (default: one a core)').argParser(
    wholeNumber(1, 4096),
  ),
  new Option(
    '--lease <seconds>',
    "silence after which this worker's trials run elsewhere (default: 30)",
  ).argParser(wholeNumber(2, 3600)),
  new Option(
    '--checkpoint-interval <seconds>',
    'how often a trial saves its best (default: 15)',
  ).argParser(positiveNumber),
  new Option(
    '--hang-timeout <seconds>',
    'silence after which a solver has hung (default: 120)',
  ).argParser(wholeNumber(1)),
  new Option(
    '--memory-limit <megabytes>',
    "for each trial (default: 75% of the machine's)",
  ).argParser(wholeNumber(100)),
  new Option('--health-port <port>', 'serve /healthz and /metrics').argParser(
    wholeNumber(0, 65535),
  ),
  new Option('--health-host <address>', 'where to serve them (default: 127.0.0.1)'),
].map((option) => option.helpGroup('Worker:'));

export type ServerFlags = Partial<Settings>;
export const serverOptions = [
  new Option('--database-url <url>', 'Postgres (default: DATABASE_URL, or the embedded one)'),
  new Option('--redis-url <url>', 'Redis (default: REDIS_URL, or queue in Postgres)'),
  new Option(
    '--queue-prefix <prefix>',
    'starts every Redis key (default: QUEUE_PREFIX, or gannet)',
  ).argParser(label),
  new Option('--home <folder>', "the embedded Postgres's folder (default: GANNET_HOME)"),
  new Option('--solvers <file>', 'registers solvers of your own (default: GANNET_SOLVERS)'),
  new Option('--log-level <level>', 'for the JSON log on stderr (default: LOG_LEVEL)'),
].map((option) => option.helpGroup('Servers:'));
