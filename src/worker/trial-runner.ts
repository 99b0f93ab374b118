import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Connection } from '../connection/connection.ts';
import { withTimeout } from '../connection/queue/timeout.ts';
import { describeError } from '../connection/secrets.ts';
import { advanceRace } from '../producer/race.ts';
import { runsHere } from '../solvers/outside-solver.ts';
import { batched } from '../store/batched.ts';
import { storeRuns } from '../store/runs/store-runs.ts';
import { type Claim, claimTrials } from '../store/trials/claim-trials.ts';
import type { Dispatch } from '../store/trials/dispatches.ts';
import { releaseCombinations } from '../store/trials/release-combinations.ts';
import { failAttempt, handBack } from '../store/trials/return-trial.ts';
import { withRetry } from '../store/with-retry.ts';
import { anyWorkerHas } from '../store/workers/outside-solvers.ts';
import { type Attempt, combineAndStore, type Stored, solveAndStore } from './attempt.ts';
import { ExperimentCache } from './experiment-cache.ts';
import { NoFreeSlot, type Slots } from './slots.ts';
import { joinAndStore, keepSlot, takeTurnAndStore } from './team-attempts.ts';
import type { WallTime } from './wall-time.ts';

/** How an attempt ended. A late result found its trial ended; a stopped one was cancelled or handed back. */
export type Ending = 'stored' | 'late' | 'failed' | 'stopped';

const PASS_ON_MS = 250;
const TURNS_MS = 1000;
/** A statement costs as much as several tiny trials, so while they are tiny it waits for company. */
const GATHER_MS = 25;

function workOn(attempt: Attempt): Promise<Stored> {
  const { seed, turn } = attempt.claim;
  if (turn) return takeTurnAndStore(attempt, turn);
  if (seed === null) return combineAndStore(attempt);
  return (attempt.experiment.cooperating ? joinAndStore : solveAndStore)(attempt, seed);
}

/** Takes each trial from its claim to a stored result, a stored failure, or back to the queue. */
export class TrialRunner extends EventEmitter<{ ended: [Ending, seconds: number]; idle: [] }> {
  readonly #connection: Connection;
  readonly #worker: string;
  readonly #slots: Slots;
  readonly #wallTime: WallTime | undefined;
  readonly #experiments: ExperimentCache;
  readonly #claim: (trial: number) => Promise<Claim | undefined>;
  readonly #storeRun: Attempt['storeRun'];
  readonly #inHand = new Map<number, AbortController>();
  readonly #leaving = new AbortController();

  constructor(connection: Connection, worker: string, slots: Slots, wallTime?: WallTime) {
    super();
    this.#connection = connection;
    this.#worker = worker;
    this.#slots = slots;
    this.#wallTime = wallTime;
    this.#experiments = new ExperimentCache(connection.db);
    const gather = (): number => (slots.ready > 0 ? GATHER_MS : 0);
    this.#claim = batched((trials) => claimTrials(connection.db, trials, worker), gather);
    this.#storeRun = batched((runs) => storeRuns(connection.db, runs), gather);
  }

  get inHand(): number[] {
    return [...this.#inHand.keys()];
  }

  /** Never rejects: whatever it cannot put right, the reconciler will. */
  async run(trial: number): Promise<void> {
    if (this.#inHand.has(trial)) return;
    const { db, log } = this.#connection;
    const stop = new AbortController();
    if (this.#leaving.signal.aborted) stop.abort();
    this.#inHand.set(trial, stop);
    try {
      const claim = await this.#withRetry(() => this.#claim(trial), stop.signal, log);
      const began = performance.now();
      const ending = claim && (await this.#attempt(claim, stop.signal));
      const seconds = (performance.now() - began) / 1000;
      if (claim && ending === 'stored') this.#wallTime?.took(claim, seconds);
      if (ending) this.emit('ended', ending, seconds);
      if (claim?.turn?.contended && ending === 'stored')
        await keepSlot(db, claim, claim.turn, { seconds, signal: this.#leaving.signal });
    } catch (error) {
      log.warn({ error, trial }, 'trial left to the reconciler');
    } finally {
      this.#inHand.delete(trial);
      if (this.#inHand.size === 0) this.emit('idle');
    }
  }

  /** Frees the slot of a trial that has ended elsewhere or was cancelled. */
  stop(trial: number): void {
    this.#inHand.get(trial)?.abort();
  }

  /** Stops the trials in hand and any that still arrive, and returns them to the queue. */
  handBackAll(): void {
    this.#leaving.abort();
    for (const stop of this.#inHand.values()) stop.abort();
  }

  async idle(): Promise<void> {
    while (this.#inHand.size > 0) await once(this, 'idle');
  }

  async #attempt(claim: Claim, signal: AbortSignal): Promise<Ending> {
    const { db } = this.#connection;
    const log = this.#connection.log.child({ campaign: claim.campaignId, trial: claim.id });
    const withRetry: Attempt['withRetry'] = (operation) => this.#withRetry(operation, signal, log);
    const held = { trial: claim.id, worker: this.#worker };
    let racing = false;
    try {
      const experiment = await withRetry(() => this.#experiments.get(claim));
      const { algorithm } = experiment.configuration;
      const known = runsHere(algorithm);
      if (!known && !(await anyWorkerHas(db, algorithm)))
        throw new Error(`no live worker has registered ${algorithm}; start one with --solvers`);
      if (!known || this.#wallTime?.admits(claim, experiment) === false) {
        // Holding it a moment leaves the next job to a worker that can run it.
        await sleep(PASS_ON_MS);
        this.#enqueue(await withRetry(() => handBack(db, held)));
        return 'stopped';
      }
      racing = experiment.campaign.race !== null;
      const attempt = {
        db,
        log,
        worker: this.#worker,
        claim,
        experiment,
        slot: this.#slots,
        signal,
        withRetry,
        storeRun: this.#storeRun,
        standingOf: this.#experiments.standingOf,
      };
      const { stored, completes, endsTurn, jobs } = await workOn(attempt);
      const release = (): Promise<Dispatch[]> =>
        withRetry(() => releaseCombinations(db, claim.experimentId));
      if (jobs) await this.#enqueueTurns(attempt, jobs);
      if (completes) this.#enqueue(await release());
      // Whoever ends a round joins it, which spares the team a trip through the queue.
      if (endsTurn) for (const join of await release()) await this.run(join.trial);
      if (!stored) log.info('the trial had already ended');
      return stored ? 'stored' : 'late';
    } catch (error) {
      if (signal.aborted || error instanceof NoFreeSlot) {
        this.#enqueue(await handBack(db, held));
        log.info('trial stopped');
        return 'stopped';
      }
      log.warn({ error }, 'attempt failed');
      const again = await withRetry(() => failAttempt(db, held, describeError(error)));
      this.#enqueue(again.length > 0 ? again : await releaseCombinations(db, claim.experimentId));
      return 'failed';
    } finally {
      if (racing && !signal.aborted) {
        advanceRace(this.#connection, claim.campaignId).catch((error: unknown) =>
          log.debug({ error }, 'race left to the reconciler'),
        );
      }
    }
  }

  /** Awaited for a moment, so that this slot's next job is one of them. */
  async #enqueueTurns({ claim, log }: Attempt, jobs: Dispatch[]): Promise<void> {
    if (jobs.length === 0 || jobs.some(({ trial }) => trial === claim.id))
      return this.#enqueue(jobs);
    await withTimeout(this.#add(jobs), TURNS_MS).catch(() => undefined);
    log.debug('round opened');
  }

  /** Not awaited: the job must not come back while its trial is in hand, nor Redis hold up a slot. */
  #enqueue(dispatches: Dispatch[]): void {
    setImmediate(() => this.#add(dispatches));
  }

  async #add(dispatches: Dispatch[]): Promise<void> {
    await this.#connection
      .queue()
      .then((queue) => queue.add(dispatches))
      .catch((error: unknown) =>
        this.#connection.log.debug({ error }, 'job left to the reconciler'),
      );
  }

  #withRetry<T>(operation: () => Promise<T>, signal: AbortSignal, log: Logger): Promise<T> {
    const onRetry = (error: unknown): void =>
      log.warn({ error }, 'cannot reach Postgres; will retry');
    return withRetry(this.#connection.db, operation, { signal, onRetry });
  }
}
