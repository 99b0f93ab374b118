import type { Connection } from '../connection/connection.ts';
import type { Instance } from '../instances/load-instance.ts';
import { InputError } from '../problem/input-error.ts';
import { type Configuration, fitToInstance } from '../solvers/configuration.ts';
import { solverNamed } from '../solvers/registry.ts';
import { createCampaign, type NewCampaign } from '../store/create-campaign.ts';
import { enqueueCampaign } from './enqueue.ts';

const MAX_TRIALS = 5_000_000;
const MAX_SEED = 2 ** 31 - 1;

export interface Submission extends Omit<NewCampaign, 'experiments'> {
  instances: Instance[];
  configuration: Configuration;
}

export interface Receipt {
  campaign: number;
  trials: number;
}

/** Refuses a bad submission, before any server is started or asked. */
export function prepare({ instances, configuration, ...campaign }: Submission): NewCampaign {
  const total = instances.length * campaign.trials;
  if (total > MAX_TRIALS) {
    throw new InputError(`${total} trials are past a campaign's limit of ${MAX_TRIALS}; split it`);
  }
  if (campaign.firstSeed + campaign.trials - 1 > MAX_SEED) {
    throw new InputError(`the seeds would run past ${MAX_SEED}; use a lower --seed`);
  }
  const experiments = instances.map((instance) => ({
    instance,
    configuration: fitToInstance(configuration, instance),
    solverVersion: solverNamed(configuration.algorithm).version,
  }));
  return { ...campaign, experiments };
}

export async function submit(connection: Connection, campaign: NewCampaign): Promise<Receipt> {
  // An unreachable queue should leave nothing stored.
  await connection.queue();
  const stored = await createCampaign(connection.db, campaign);
  await enqueueCampaign(connection, stored);
  const trials = campaign.experiments.length * campaign.trials;
  connection.log.info({ campaign: stored.id, trials }, 'campaign submitted');
  return { campaign: stored.id, trials };
}
