import { loadInstances } from '../instances/load-instances.ts';
import { prepare } from '../producer/submit.ts';
import type { NewCampaign } from '../store/create-campaign.ts';
import type { CampaignFlags } from './flags.ts';
import { configurationFrom } from './solver-flags.ts';

export function campaignFrom(paths: string[], flags: CampaignFlags): NewCampaign {
  return prepare({
    configuration: configurationFrom(flags),
    instances: loadInstances(paths, flags),
    name: flags.name,
    firstSeed: flags.seed,
    trials: flags.trials,
  });
}
