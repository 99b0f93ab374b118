import type { Instance } from '../formats/instances/load-instance.ts';
import { InputError } from '../problem/input-error.ts';
import { type Configuration, fitToInstance, labelOf } from '../solvers/configuration.ts';
import { solverNamed } from '../solvers/registry.ts';
import { versionFor } from '../solvers/solver.ts';
import type { NewCampaign } from '../store/campaigns/create-campaign.ts';
import { formTeams } from './teams/form-teams.ts';

const MAX_TRIALS = 5_000_000;
const MAX_EXPERIMENTS = 100_000;
const MAX_SEED = 2 ** 31 - 1;

/** A named configuration, whose limits may depend on an instance's size. */
export interface Candidate {
  label: string;
  configurationFor(customers: number): Configuration;
}

export interface Submission extends Omit<NewCampaign, 'experiments'> {
  instances: Instance[];
  candidates: Candidate[];
  /** Seconds; 0 for no combining. By default, as long as a trial, from 1 to 30; a comparison has none. */
  combineLimit?: number;
  /** Each experiment's trials work together, for one run. */
  cooperate?: boolean;
}

/** Refuses a bad submission, before any server is started or asked. */
export function prepare(submission: Submission): NewCampaign {
  const { instances, candidates, combineLimit, cooperate, ...campaign } = submission;
  if (cooperate && combineLimit)
    throw new InputError('cooperating trials end with one solution, so leave out --combine-limit');
  const pairs = instances.length * candidates.length;
  if (pairs * campaign.trials > MAX_TRIALS) {
    throw new InputError(
      `${pairs * campaign.trials} trials are past a campaign's limit of ${MAX_TRIALS}; split it`,
    );
  }
  if (pairs > MAX_EXPERIMENTS) {
    throw new InputError(
      `${pairs} instances × configurations are past a campaign's limit of ${MAX_EXPERIMENTS}; split it`,
    );
  }
  if (campaign.firstSeed + campaign.trials - 1 > MAX_SEED) {
    throw new InputError(`the seeds would run past ${MAX_SEED}; use a lower --seed`);
  }
  if (campaign.race && candidates.length < 2) {
    throw new InputError(
      'a race needs two configurations or more; give a parameter a list of values',
    );
  }
  const experiments = instances.flatMap((instance) =>
    candidates.map(({ label, configurationFor }) => {
      const configuration = fitToInstance(configurationFor(instance.problem.customers), instance);
      const usual =
        candidates.length > 1 ? 0 : Math.min(30, Math.max(1, configuration.stop.timeLimit ?? 2));
      const seconds = campaign.trials > 1 && !campaign.race ? (combineLimit ?? usual) : 0;
      const solverVersion = versionFor(solverNamed(configuration.algorithm), instance.problem);
      return { instance, label, configuration, solverVersion, combineLimit: seconds || null };
    }),
  );
  return cooperate ? formTeams({ ...campaign, experiments }) : { ...campaign, experiments };
}

export function soleCandidate(configuration: Configuration): Candidate[] {
  return [{ label: labelOf(configuration), configurationFor: () => configuration }];
}
