import { Option } from 'commander';
import type { WorkerOptions } from '../../worker/worker.ts';
import { positiveNumber, wholeNumber } from './values.ts';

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
