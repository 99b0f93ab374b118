import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

type Flags = shared.CampaignFlags & shared.FormatFlags & shared.ServerFlags;

export const submit = defineCommand({
  name: 'submit',
  description: 'enqueue a campaign for the workers, and return',
  examples: ['examples/instances --trials 30 --name tonight'],
  options: [...shared.campaignOptions, shared.formatOption, ...shared.serverOptions],
})
  .argument('<paths...>', 'instance files, or folders of .vrp files')
  .action(async (paths: string[], flags: Flags) => {
    const { tabulate } = await import('../../analysis/table.ts');
    const producer = await import('../../producer/submit.ts');
    const { campaignFrom } = await import('../campaign-flags.ts');
    const { plural, print } = await import('../print.ts');
    const planned = campaignFrom(paths, flags);
    await connected(flags, async (connection) => {
      const receipt = await producer.submit(connection, planned);
      const { campaign, trials } = receipt;
      print(flags, {
        json: receipt,
        table: tabulate(
          [
            { title: 'Campaign', field: 'campaign' },
            { title: 'Trials', field: 'trials' },
          ],
          [receipt],
        ),
        lines: [
          `Campaign ${campaign}: ${plural(trials, 'trial')}.`,
          `"gannet worker" runs them, and "gannet wait ${campaign}" prints the results.`,
        ],
      });
    });
  });
