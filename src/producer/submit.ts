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
  /** Seconds; 0 for no combining. By default, as long as a trial, from 1 to 30. */
  combineLimit?: number;
}

export interface Receipt {
  campaign: number;
  trials: number;
}

/** Refuses a bad submission, before any server is started or asked. */
export function prepare(submission: Submission): NewCampaign {
  const { instances, configuration, combineLimit, ...campaign } = submission;
  const total = instances.length * campaign.trials;
  if (total > MAX_TRIALS) {
    throw new InputError(`${total} trials are past a campaign's limit of ${MAX_TRIALS}; split it`);
  }
  if (campaign.firstSeed + campaign.trials - 1 > MAX_SEED) {
    throw new InputError(`the seeds would run past ${MAX_SEED}; use a lower --seed`);
  }
  const solverVersion = solverNamed(configuration.algorithm).version;
  const experiments = instances.map((instance) => {
    const fitted = fitToInstance(configuration, instance);
    const seconds = combineLimit ?? Math.min(30, Math.max(1, fitted.stop.timeLimit ?? 2));
    const limit = campaign.trials > 1 && seconds > 0 ? seconds : null;
    return { instance, configuration: fitted, solverVersion, combineLimit: limit };
  });
  return { ...campaign, experiments };
}

export async function submit(connection: Connection, campaign: NewCampaign): Promise<Receipt> {
  // An unreachable queue should leave nothing stored.
  await connection.queue();
  const stored = await createCampaign(connection.db, campaign);
  try {
    if (stored.enqueuingAt) await enqueueCampaign(connection, stored.id);
  } catch (error) {
    // It is stored, so it will run; an error here would invite a second submission.
    connection.log.warn({ error, campaign: stored.id }, 'the workers will enqueue the rest');
  }
  const trials = campaign.experiments.length * campaign.trials;
  connection.log.info({ campaign: stored.id, trials }, 'campaign submitted');
  return { campaign: stored.id, trials };
}
