import { Option } from 'commander';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';

type Flags = FormatFlags & ServerFlags & { instance?: string };

export const best = defineCommand({
  name: 'best',
  description: 'list the cheapest feasible run ever stored for each instance',
  examples: ["--instance 'X-*'"],
  options: [
    new Option('--instance <name>', 'only this instance; * stands for anything'),
    formatOption,
    ...serverOptions,
  ],
}).action(async (flags: Flags) => {
  const { starvationWarnings } = await import('../../research/analysis/starvation.ts');
  const { tabulateMarked } = await import('../../research/reports/starved-columns.ts');
  const { readBests } = await import('../../history/bests.ts');
  const { BEST_COLUMNS } = await import('../../history/tables.ts');
  const { print, tell } = await import('../print/print.ts');
  const bests = await connected(flags, ({ db }) => readBests(db, flags.instance));
  print(flags, { json: bests, table: tabulateMarked(BEST_COLUMNS, bests) });
  for (const warning of starvationWarnings(bests)) tell(`Warning: ${warning}`);
});
