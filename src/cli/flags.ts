// Every flag that two commands share is defined once, so that it means the same in both.
import { InvalidArgumentError, Option } from 'commander';
import type { TableFormat } from '../analysis/table.ts';
import type { Settings } from '../connection/settings.ts';
import type { InstanceOptions } from '../instances/load-instance.ts';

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

const iterationCount = wholeNumber(1, Number.MAX_SAFE_INTEGER);

export interface FormatFlags {
  format: TableFormat | 'json';
}
export const formatOption = new Option('--format <format>', 'how to print the result')
  .choices(['table', 'json', 'csv', 'markdown', 'latex'])
  .default('table');

export interface OutFlags {
  out?: string;
}
export const outOption = new Option(
  '--out <folder>',
  "write each instance's best routes here, as .sol and .svg",
);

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

export interface SolverFlags extends InstanceFlags {
  algorithm: string;
  seed: number;
  set?: string[];
  timeLimit?: number;
  generations?: number;
}
export const solverOptions = [
  new Option('--algorithm <name>', 'the solver: ga-nn').default('ga-nn'),
  new Option('--set <name=value>', 'change a solver parameter; may be repeated').argParser(
    (setting: string, earlier: string[] = []) => [...earlier, setting],
  ),
  new Option('--seed <n>', "the first trial's seed; later trials count up")
    .argParser(wholeNumber(0))
    .default(1),
  new Option('--time-limit <seconds>', 'stop a trial after this long, set-up included').argParser(
    positiveNumber,
  ),
  new Option('--generations <n>', 'stop a trial after this many generations').argParser(
    iterationCount,
  ),
  ...instanceOptions,
];

export interface CampaignFlags extends SolverFlags {
  trials: number;
  name?: string;
}
export const campaignOptions = [
  new Option('--trials <n>', 'independent trials of each instance')
    .argParser(wholeNumber(1))
    .default(10),
  new Option('--name <name>', 'a name to find the campaign by'),
  ...solverOptions,
];

export interface WorkerFlags {
  concurrency?: number;
}
export const workerOptions = [
  new Option('--concurrency <n>', 'trials at a time (default: one a core)').argParser(
    wholeNumber(1, 4096),
  ),
];

export type ServerFlags = Partial<Settings>;
export const serverOptions = [
  new Option('--database-url <url>', 'Postgres (default: DATABASE_URL, or the embedded one)'),
  new Option('--redis-url <url>', 'Redis (default: REDIS_URL, or queue in Postgres)'),
  new Option('--home <folder>', "the embedded Postgres's folder (default: GANNET_HOME)"),
  new Option('--log-level <level>', 'for the JSON log on stderr (default: LOG_LEVEL)'),
].map((option) => option.helpGroup('Servers:'));
