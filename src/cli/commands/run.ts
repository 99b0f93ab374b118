import { Option } from 'commander';
import { InputError } from '../../problem/input-error.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';
import { exitSoon } from '../signals.ts';

type Flags = shared.CampaignFlags &
  shared.WorkerFlags &
  shared.OutFlags &
  shared.FormatFlags &
  shared.ServerFlags & { resume?: string };

export const run = defineCommand({
  name: 'run',
  description: 'submit, work on every core, wait, and print the results table',
  examples: ['examples/instances --out results', 'a.vrp b.vrp --trials 30 --set variant=plain'],
  options: [
    ...shared.campaignOptions,
    new Option('--resume <campaign>', 'go on with a campaign that was stopped').conflicts(
      shared.campaignOptions.map((option) => option.attributeName()),
    ),
    ...shared.workerOptions,
    shared.outOption,
    shared.formatOption,
    ...shared.serverOptions,
  ],
})
  .argument('[paths...]', 'instance files, or folders of .vrp files')
  .action(async (paths: string[], flags: Flags) => {
    const { makeOutFolder } = await import('../../analysis/out-folder.ts');
    const { resume } = await import('../../producer/retry.ts');
    const { findCampaign } = await import('../../store/find-campaign.ts');
    const { submissionFrom } = await import('../campaign-flags.ts');
    const { printReport } = await import('../print-report.ts');
    const { workUntilDone } = await import('../work-until-done.ts');
    if (paths.length > 0 === (flags.resume !== undefined)) {
      throw new InputError('name instance files or folders, or else --resume a campaign');
    }
    const submitTo = paths.length > 0 && submissionFrom(paths, { ...flags, attended: true });
    if (flags.out) makeOutFolder(flags.out);
    await connected(flags, async (connection) => {
      const id = submitTo
        ? (await submitTo(connection)).campaign
        : (await findCampaign(connection.db, flags.resume ?? '')).id;
      if (!submitTo) await resume(connection, id);
      if (await workUntilDone(connection, id, flags)) await printReport(connection.db, id, flags);
    });
    exitSoon();
  });
