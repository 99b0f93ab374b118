import { InvalidArgumentError, Option } from 'commander';
import type { WorkerOptions } from '../../worker/worker.ts';
import { positiveNumber, wholeNumber } from './values.ts';

export type WorkerFlags = Omit<WorkerOptions, 'createSlot' | 'outside'>;
export const workerOptions = [
  new Option(
    '--concurrency <n>',
    'trials at a time (default: one for each core that it was granted)',
  ).argParser(wholeNumber(1, 4096)),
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

const UNITS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };

/** In seconds, from 90m or as SLURM prints a job's time. A bare number is minutes there, and seconds here. */
export function lengthOfTime(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)([smhd])$/.exec(text) ?? [];
  const [, days = 0, hours = 0, minutes, seconds] =
    /^(?:(?:(\d+)-)?(\d+):)?(\d+):([0-5]\d)$/.exec(text) ?? [];
  const total = unit
    ? Number(amount) * UNITS[unit]
    : ((24 * Number(days) + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  if (total > 0) return total;
  throw new InvalidArgumentError('Write it with a unit, such as 90s, 45m or 8h, or as 08:00:00.');
}

/** For a worker that a scheduler starts. */
export const schedulerOptions = [
  new Option(
    '--exit-when-idle <time>',
    'leave after this long with no trial, such as 2m',
  ).argParser(lengthOfTime),
  new Option(
    '--wall-time <time>',
    "leave by then, and take no trial that will not fit (default: until SLURM's job ends)",
  ).argParser(lengthOfTime),
  new Option(
    '--wait-for-servers <time>',
    'how long a server may take to come up (default: 5m)',
  ).argParser(lengthOfTime),
].map((option) => option.helpGroup('Under a scheduler:'));
