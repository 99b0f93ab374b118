import { availableParallelism } from 'node:os';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

type Flags = shared.CampaignFlags &
  shared.WorkerFlags &
  shared.OutFlags &
  shared.FormatFlags &
  shared.ServerFlags;

export const run = defineCommand({
  name: 'run',
  description: 'submit, work on every core, wait, and print the results table',
  examples: ['examples/instances --out results', 'a.vrp b.vrp --trials 30 --set variant=plain'],
  options: [
    ...shared.campaignOptions,
    ...shared.workerOptions,
    shared.outOption,
    shared.formatOption,
    ...shared.serverOptions,
  ],
})
  .argument('<paths...>', 'instance files, or folders of .vrp files')
  .action(async (paths: string[], flags: Flags) => {
    const { SolutionFolder } = await import('../../analysis/solution-files.ts');
    const { submit } = await import('../../producer/submit.ts');
    const { startWorker } = await import('../../worker/worker.ts');
    const { campaignFrom } = await import('../campaign-flags.ts');
    const { printReport } = await import('../print-report.ts');
    const { waitWithProgress } = await import('../progress.ts');
    const planned = { ...campaignFrom(paths, flags), attended: true };
    if (flags.out) new SolutionFolder(flags.out);
    await connected(flags, async (connection) => {
      const { campaign } = await submit(connection, planned);
      const worker = await startWorker(connection, flags.concurrency ?? availableParallelism());
      try {
        await waitWithProgress(connection.db, campaign);
      } finally {
        await worker.drain();
      }
      await printReport(connection.db, campaign, flags);
    });
  });
