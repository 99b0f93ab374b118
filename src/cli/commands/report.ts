import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

type Flags = shared.ReportFlags & shared.ServerFlags;

export const report = defineCommand({
  name: 'report',
  description: "print a campaign's results table as it stands",
  examples: ['tonight --format latex'],
  options: [...shared.reportOptions, ...shared.serverOptions],
})
  .argument('<campaign>', 'its id or name')
  .action(async (reference: string, flags: Flags) => {
    const { findCampaign } = await import('../../store/find-campaign.ts');
    const { printReport } = await import('../print-report.ts');
    await connected(flags, async ({ db }) => {
      await printReport(db, (await findCampaign(db, reference)).id, flags);
    });
  });
