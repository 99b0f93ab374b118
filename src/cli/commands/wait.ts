import { Option } from 'commander';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type ReportFlags, reportOptions } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { wholeNumber } from '../flags/values.ts';

type Flags = ReportFlags & ServerFlags & { timeout?: number };

export const wait = defineCommand({
  name: 'wait',
  description: 'wait for a campaign to end, and print its results table',
  examples: ['tonight --out results'],
  options: [
    new Option('--timeout <seconds>', 'give up after this long, and print what there is').argParser(
      wholeNumber(1, 2_000_000),
    ),
    ...reportOptions,
    ...serverOptions,
  ],
})
  .argument('<campaign>', 'its id or name')
  .action(async (reference: string, flags: Flags) => {
    const { checkStoredOut } = await import('../check-out.ts');
    const { findCampaign } = await import('../../store/campaigns/find-campaign.ts');
    const { printReport } = await import('../print/report.ts');
    const { waitWithProgress } = await import('../print/progress.ts');
    await connected(flags, async (connection) => {
      const { db } = connection;
      const { id } = await findCampaign(db, reference);
      await checkStoredOut(db, id, flags);
      const signal = flags.timeout ? AbortSignal.timeout(1000 * flags.timeout) : undefined;
      await waitWithProgress(db, id, signal);
      await printReport(connection, id, flags);
    });
  });
