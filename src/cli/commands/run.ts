import { type Command, Option } from 'commander';
import { InputError } from '../../problem/input-error.ts';
import { defineCommand } from '../command.ts';
import { type CampaignFlags, campaignOptions } from '../flags/campaign.ts';
import { type ReportFlags, reportOptions } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { type WorkerFlags, workerOptions } from '../flags/worker.ts';

type Flags = CampaignFlags & WorkerFlags & ReportFlags & ServerFlags & { resume?: string };

export const run = defineCommand({
  name: 'run',
  description: 'submit, work on every core, wait, and print the results table',
  examples: [
    'examples/instances --out results',
    'a.vrp b.vrp --trials 30 --set variant=plain',
    'campaign.yaml --out report',
  ],
  options: [
    ...campaignOptions,
    new Option('--resume <campaign>', 'go on with a campaign that was stopped').conflicts(
      campaignOptions.map((option) => option.attributeName()),
    ),
    ...workerOptions,
    ...reportOptions,
    ...serverOptions,
  ],
})
  .argument('[paths...]', 'instance files, folders of them, or a campaign file')
  .action(async (paths: string[], flags: Flags, command: Command) => {
    if (paths.length > 0 === (flags.resume !== undefined)) {
      throw new InputError(
        'name instance files, folders or a campaign file, or else --resume a campaign',
      );
    }
    const { requestFrom } = await import('../requests/campaign.ts');
    const request = flags.resume ?? (await requestFrom(paths, flags, command));
    await (await import('../run-campaign.ts')).runCampaign(request, flags);
  });
