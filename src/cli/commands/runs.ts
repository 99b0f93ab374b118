import { InvalidArgumentError, Option } from 'commander';
import { GROUPINGS, type Grouping, SORTS } from '../../history/orders.ts';
import type { RunQuery } from '../../history/search-runs.ts';
import { suggestion } from '../../problem/wording.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

type Flags = RunQuery &
  shared.FormatFlags &
  shared.ServerFlags & { infeasible?: boolean; groupBy?: Grouping[] };

function groupings(text: string, earlier: Grouping[] = []): Grouping[] {
  const named = text.split(',').map((word) => {
    const known = GROUPINGS.find(
      (name) => name.toLowerCase() === word.trim().toLowerCase().replace(/[-_]/g, ''),
    );
    if (known) return known;
    throw new InvalidArgumentError(`There is no "${word}"; ${suggestion(word, [...GROUPINGS])}`);
  });
  return [...new Set([...earlier, ...named])];
}

function percent(text: string): number {
  if (text.trim() !== '' && Math.abs(Number(text)) < 1e15) return Number(text);
  throw new InvalidArgumentError('Give a number, such as 0.5.');
}

const filters = [
  shared.campaignOption,
  new Option('--instance <name>', 'on this instance; * stands for anything'),
  new Option('--algorithm <name>', 'by this solver'),
  new Option('--configuration <name>', 'under this label; * stands for anything'),
  new Option('--parameter <name=value>', 'with this parameter or limit; may be repeated').argParser(
    shared.repeated,
  ),
  shared.tagOption('of campaigns with this tag'),
  new Option('--solver-version <version>', 'by this version of its solver'),
  new Option('--since <time>', 'finished since: 2027-01-31, 2027-01-31T05:30, 7d or tuesday'),
  new Option('--until <time>', 'finished until then, that day included'),
  new Option('--feasible', 'feasible runs').conflicts('infeasible'),
  new Option('--infeasible', 'the others'),
  new Option('--min-gap <percent>', 'with this gap or more').argParser(percent),
  new Option('--max-gap <percent>', 'with this gap or less').argParser(percent),
].map((option) => option.helpGroup('Only runs:'));

export const runs = defineCommand({
  name: 'runs',
  description: 'search the stored runs',
  examples: [
    '--campaign tonight --format csv',
    "--instance 'X-*' --since 7d --sort gap",
    '--group-by algorithm,solver-version',
  ],
  options: [
    new Option('--sort <order>', 'the newest or the lowest first').choices(SORTS).default('newest'),
    new Option('--reverse', 'the oldest or the highest first'),
    shared.limitOption,
    new Option('--after <cursor>', 'the next page, as the one before says').conflicts('groupBy'),
    new Option('--group-by <fields>', `statistics for each of ${GROUPINGS.join(', ')}`).argParser(
      groupings,
    ),
    shared.formatOption,
    ...filters,
    ...shared.serverOptions,
  ],
}).action(async (flags: Flags) => {
  const { printGroups, printRuns } = await import('../print-runs.ts');
  const query = { ...flags, feasible: flags.infeasible ? false : flags.feasible };
  await connected(flags, ({ db }) =>
    flags.groupBy ? printGroups(db, query, flags.groupBy) : printRuns(db, query),
  );
});
