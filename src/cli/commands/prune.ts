import { createInterface } from 'node:readline';
import { Option } from 'commander';
import type { Prunable, PruneChoice } from '../../history/prune.ts';
import { plural } from '../../problem/messages.ts';
import type { Column } from '../../render/table.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { EXIT } from '../exit-codes.ts';
import { dryRunOption, tagOption } from '../flags/campaign.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';

type Flags = Omit<PruneChoice, 'campaigns'> &
  FormatFlags &
  ServerFlags & { yes?: boolean; dryRun?: boolean };

const COLUMNS: Column<Prunable>[] = [
  { title: 'Campaign', field: 'campaign' },
  { title: 'Name', field: 'name' },
  { title: 'Submitted', field: 'createdAt' },
  { title: 'Runs', field: 'runs' },
  { title: 'Plans', field: 'plans' },
  { title: 'Bests ever', field: 'bests' },
  { title: 'Kept', field: 'kept' },
  { title: 'Edits', field: 'edits' },
];

/** No answer is a no. */
async function confirmed(question: string): Promise<boolean> {
  process.stderr.write(`${question} [y/N] `);
  let answer = '';
  const lines = createInterface({ input: process.stdin });
  for await (answer of lines) break;
  lines.close();
  if (!process.stdin.isTTY) process.stderr.write('\n');
  return /^y(es)?$/i.test(answer.trim());
}

export const prune = defineCommand({
  name: 'prune',
  description: 'delete ended campaigns with their runs and plans; it lists them and asks first',
  examples: ['--until 90d --keep-bests', 'trial-run --yes'],
  options: [
    new Option('--until <time>', 'those submitted until then: 2027-01-31, or 90d ago'),
    tagOption('those with this tag'),
    new Option('--keep-bests', "spare any that holds an instance's best run ever"),
    new Option('--yes', 'do not ask'),
    dryRunOption,
    formatOption,
    ...serverOptions,
  ],
})
  .argument('[campaigns...]', 'their ids or names')
  .action(async (campaigns: string[], flags: Flags) => {
    const { tabulate } = await import('../../render/table.ts');
    const { findPrunable } = await import('../../history/prune.ts');
    const { pruneCampaigns } = await import('../../store/history/prune-campaigns.ts');
    const { print, tell } = await import('../print/print.ts');
    await connected(flags, async ({ db }) => {
      const found = await findPrunable(db, { ...flags, campaigns });
      print(flags, { json: found, table: tabulate(COLUMNS, found) });
      const doomed = found.filter(({ kept }) => kept === null);
      const what = `${plural(doomed.length, 'campaign')} and ${plural(
        doomed.reduce((sum, { runs }) => sum + runs, 0),
        'run',
      )}`;
      if (doomed.length === 0 || flags.dryRun) return tell(`This would delete ${what}.`);
      if (flags.yes || (await confirmed(`Delete ${what} for good?`))) {
        const deleted = await pruneCampaigns(
          db,
          doomed.map(({ campaign }) => campaign),
        );
        return tell(`Deleted ${plural(deleted.length, 'campaign')}.`);
      }
      tell('Nothing was deleted; answer y, or pass --yes.');
      process.exitCode = EXIT.failed;
    });
  });
