import { plural } from '../../problem/wording.ts';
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
    const { submissionFrom } = await import('../campaign-flags.ts');

    const { printReceipt } = await import('../print-receipt.ts');
    const submitTo = submissionFrom(paths, flags);
    await connected(flags, async (connection) => {
      const receipt = await submitTo(connection);
      const { campaign, trials } = receipt;
      printReceipt(flags, receipt, [
        `Campaign ${campaign}: ${plural(trials, 'trial')}.`,
        `"gannet worker" runs them, and "gannet wait ${campaign}" prints the results.`,
      ]);
    });
  });
