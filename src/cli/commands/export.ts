import { Option } from 'commander';
import { InputError } from '../../problem/input-error.ts';
import { plural } from '../../problem/messages.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { keepHeapSmall } from '../small-heap.ts';

type Flags = FormatFlags & ServerFlags & { out: string; all?: boolean; force?: boolean };

export const exportCommand = defineCommand({
  name: 'export',
  description: 'write campaigns whole to one file, for "gannet import"',
  examples: ['tonight --out tonight.gannet', '--all --out everything.gannet'],
  options: [
    new Option('--out <file>', 'write them here').makeOptionMandatory(),
    new Option('--all', 'every campaign'),
    new Option('--force', 'replace any file, also an export of results that the database lacks'),
    formatOption,
    ...serverOptions,
  ],
})
  .argument('[campaigns...]', 'their ids or names')
  .action(async (references: string[], flags: Flags) => {
    if (references.length > 0 === Boolean(flags.all))
      throw new InputError('name the campaigns, or else pass --all');
    const { exportCampaigns } = await import('../../history/transfer/export.ts');
    const { everyCampaign, findCampaign } = await import('../../store/campaigns/find-campaign.ts');
    const { printFacts } = await import('../print/print.ts');
    keepHeapSmall();
    const written = await connected(flags, async ({ db }) => {
      const campaigns = flags.all
        ? await everyCampaign(db)
        : await Promise.all(references.map((reference) => findCampaign(db, reference)));
      return exportCampaigns(
        db,
        campaigns.map(({ id }) => id),
        flags.out,
        flags,
      );
    });
    printFacts(flags, written, [
      `Wrote ${plural(written.campaigns, 'campaign')} and ${plural(written.runs, 'run')} to ${flags.out}`,
    ]);
  });
