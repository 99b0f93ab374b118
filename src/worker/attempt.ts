import type { Logger } from 'pino';
import { shareOfTime } from '../producer/deadline.ts';
import { type Checkpoint, remainder, sinceStart, wholeOutcome } from '../solvers/checkpoint.ts';
import { SOLVERS } from '../solvers/registry.ts';
import type { Database } from '../store/database.ts';
import { loadPool } from '../store/experiments/load-pool.ts';
import { storeCombination } from '../store/runs/store-combination.ts';
import { MACHINE, type NewRun } from '../store/runs/store-runs.ts';
import type { Claim } from '../store/trials/claim-trials.ts';
import type { Dispatch } from '../store/trials/dispatches.ts';
import { saveCheckpoint } from '../store/trials/save-checkpoint.ts';
import type { ExperimentCache, LoadedExperiment } from './experiment-cache.ts';
import type { Slot } from './slot.ts';

/** One worker's go at one trial. */
export interface Attempt {
  db: Database;
  log: Logger;
  worker: string;
  claim: Claim;
  experiment: LoadedExperiment;
  slot: Slot;
  signal: AbortSignal;
  storeRun(run: NewRun): Promise<number | undefined>;
  standingOf: ExperimentCache['standingOf'];
  /** Repeats a database operation through an outage. */
  withRetry<T>(operation: () => Promise<T>): Promise<T>;
}

export interface Stored {
  /** False if the trial had already ended, which makes this result a no-op. */
  stored: boolean;
  /** This was the experiment's last run. */
  completes?: boolean;
  /** This was a turn, and perhaps its round's last. */
  endsTurn?: boolean;
  /** Of the turns that it opened. */
  jobs?: Dispatch[];
}

export async function solveAndStore(attempt: Attempt, seed: number): Promise<Stored> {
  const { db, log, worker, claim, experiment, slot, signal } = attempt;
  const { configuration, problem, start } = experiment;
  const { checkpoint } = claim;
  const whole = { ...configuration, problem, seed, start };
  const trial = checkpoint ? remainder(whole, checkpoint) : whole;
  const share =
    experiment.campaign.deadline &&
    (await attempt.withRetry(() => shareOfTime(db, claim.campaignId)));
  const timeLimit = share ? Math.min(share, trial.stop.timeLimit ?? Infinity) : undefined;
  if (timeLimit) trial.stop = { ...trial.stop, timeLimit };
  const save = (latest: Checkpoint): void =>
    void saveCheckpoint(db, { trial: claim.id, worker }, sinceStart(latest, checkpoint)).catch(
      (error: unknown) => log.debug({ error }, 'checkpoint not saved'),
    );
  if (checkpoint) log.info({ seconds: checkpoint.seconds }, 'resuming from a checkpoint');
  const latest = await slot.solve(trial, signal, save);
  const outcome = checkpoint ? wholeOutcome(latest, checkpoint) : latest;
  if (outcome.solverVersion !== experiment.solverVersion) {
    const versions = { submitted: experiment.solverVersion, ran: outcome.solverVersion };
    log.warn(versions, 'the trial was made for another solver version');
  }
  const pool = experiment.combineLimit ? outcome.pool : [];
  // Assigned, as spreading so many fields costs a tenth of a tiny trial.
  const run: NewRun = Object.assign({}, outcome, MACHINE, {
    trial: claim.id,
    experimentUuid: claim.experimentUuid,
    seed,
    pool,
    timeLimit,
    resumed: checkpoint !== null,
  });
  const runs = await attempt.withRetry(() => attempt.storeRun(run));
  if (runs !== undefined) log.info({ objective: outcome.objective }, 'run stored');
  return { stored: runs !== undefined, completes: runs === experiment.trialCount };
}

export async function combineAndStore(attempt: Attempt): Promise<Stored> {
  const { db, log, claim, experiment, slot, signal } = attempt;
  const { problem, configuration, combineLimit } = experiment;
  const pool = await attempt.withRetry(() => loadPool(db, claim.experimentId));
  const vehicleWeight =
    SOLVERS.get(configuration.algorithm)?.vehicleWeight?.(configuration.parameters) ?? 0;
  const combined =
    pool &&
    (await slot.combine({ ...pool, problem, vehicleWeight, timeLimit: combineLimit ?? 0 }, signal));
  const stored = await attempt.withRetry(() => storeCombination(db, claim, combined));
  if (stored) log.info({ objective: combined?.objective }, 'trials combined');
  return { stored };
}
