import { type Command, Option } from 'commander';
import { InputError } from '../../problem/input-error.ts';
import { defineCommand } from '../command.ts';
import * as shared from '../flags.ts';

type Flags = shared.CampaignFlags &
  shared.WorkerFlags &
  shared.ReportFlags &
  shared.ServerFlags & { resume?: string };

export const run = defineCommand({
  name: 'run',
  description: 'submit, work on every core, wait, and print the results table',
  examples: [
    'examples/instances --out results',
    'a.vrp b.vrp --trials 30 --set variant=plain',
    'campaign.yaml --out report',
  ],
  options: [
    ...shared.campaignOptions,
    new Option('--resume <campaign>', 'go on with a campaign that was stopped').conflicts(
      shared.campaignOptions.map((option) => option.attributeName()),
    ),
    ...shared.workerOptions,
    ...shared.reportOptions,
    ...shared.serverOptions,
  ],
})
  .argument('[paths...]', 'instance files, folders of them, or a campaign file')
  .action(async (paths: string[], flags: Flags, command: Command) => {
    if (paths.length > 0 === (flags.resume !== undefined)) {
      throw new InputError(
        'name instance files, folders or a campaign file, or else --resume a campaign',
      );
    }
    const { requestFrom } = await import('../campaign-flags.ts');
    const request = flags.resume ?? (await requestFrom(paths, flags, command));
    await (await import('../run-campaign.ts')).runCampaign(request, flags);
  });
