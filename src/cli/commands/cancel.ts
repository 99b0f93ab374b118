import { plural } from '../../problem/wording.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

export const cancel = defineCommand({
  name: 'cancel',
  description: "stop a campaign's unfinished trials, and keep what has finished",
  examples: ['tonight'],
  options: [shared.formatOption, ...shared.serverOptions],
})
  .argument('<campaign>', 'its id or name')
  .action(async (reference: string, flags: shared.FormatFlags & shared.ServerFlags) => {
    const producer = await import('../../producer/cancel.ts');
    const { findCampaign } = await import('../../store/find-campaign.ts');

    const { printFacts } = await import('../print.ts');
    await connected(flags, async (connection) => {
      const { id } = await findCampaign(connection.db, reference);
      const trials = await producer.cancel(connection, id);
      printFacts(flags, { campaign: id, trials }, [
        `Campaign ${id}: ${plural(trials, 'trial')} cancelled.`,
      ]);
    });
  });
