import type { Instance } from '../../formats/instances/load-instance.ts';
import { type Candidate, prepare } from '../../producer/prepare.ts';
import type { NewCampaign } from '../../store/campaigns/create-campaign.ts';
import type { Design } from './design.ts';

export type CampaignSettings = Pick<
  Design,
  | 'name'
  | 'tags'
  | 'trials'
  | 'seed'
  | 'race'
  | 'cooperate'
  | 'combineLimit'
  | 'priority'
  | 'idempotencyKey'
>;

export function campaignOf(
  settings: CampaignSettings,
  candidates: Candidate[],
  instances: Instance[],
): NewCampaign {
  const {
    name,
    tags,
    trials,
    seed: firstSeed,
    race,
    cooperate,
    combineLimit,
    priority,
    idempotencyKey,
  } = settings;
  return prepare({
    instances,
    candidates,
    name,
    tags,
    trials,
    firstSeed,
    race,
    cooperate,
    combineLimit,
    priority,
    idempotencyKey,
  });
}
