import type { Command } from 'commander';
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
  .argument('<paths...>', 'instance files, folders of them, or a campaign file')
  .action(async (paths: string[], flags: Flags, command: Command) => {
    const request = await (await import('../campaign-flags.ts')).requestFrom(paths, flags, command);
    const { printFacts } = await import('../print.ts');
    const { printDryRun, submitRequest } = await import('../submit-request.ts');
    if (flags.dryRun) return printDryRun(request, flags);
    await connected(flags, async (connection) => {
      const receipt = await submitRequest(connection, request, flags);
      const { campaign, trials } = receipt;
      printFacts(flags, receipt, [
        `Campaign ${campaign}: ${plural(trials, 'trial')}.`,
        `"gannet worker" runs them, and "gannet wait ${campaign}" prints the results.`,
      ]);
    });
  });
