import { Option } from 'commander';
import { HIGHEST_PRIORITY } from '../../connection/queue/dispatch.ts';
import { type SolverFlags, solverOptions } from './solver.ts';
import { label, notNegative, repeated, wholeNumber } from './values.ts';

export const campaignOption = new Option(
  '--campaign <campaign>',
  "only this campaign's, by id or name",
);
export const tagOption = (description: string): Option =>
  new Option('--tag <tag>', `${description}; may be repeated`).argParser(repeated);

export interface CampaignFlags extends SolverFlags {
  trials: number;
  cooperate?: boolean;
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
export const trialsOption = new Option('--trials <n>', 'trials of each instance')
  .argParser(wholeNumber(1))
  .default(10);
export const cooperateOption = new Option(
  '--cooperate',
  "let a problem's trials work together, for one better solution",
);
export const dryRunOption = new Option('--dry-run', 'say what it would do, and change nothing');
export const campaignOptions = [
  trialsOption,
  cooperateOption,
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
