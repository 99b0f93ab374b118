import { LRUCache } from 'lru-cache';
import type { Problem } from '../problem/problem.ts';
import type { Standing } from '../solvers/cooperation/team.ts';
import type { Database } from '../store/database.ts';
import { loadExperiment, type StoredExperiment } from '../store/experiments/load-experiment.ts';
import { loadProblem } from '../store/experiments/load-problem.ts';
import { readStanding } from '../store/teams/read-team.ts';
import type { Claim, ClaimedTurn } from '../store/trials/claim-trials.ts';

export type LoadedExperiment = StoredExperiment & { problem: Problem };

/** Trials arrive experiment by experiment, and neither it nor its problem ever changes, nor what a round starts from. */
export class ExperimentCache {
  readonly #experiments: LRUCache<string, StoredExperiment, number>;
  readonly #problems: LRUCache<string, Problem>;
  readonly #standings: LRUCache<string, { standing: Standing | null }, number>;

  constructor(db: Database) {
    // A load that is pushed out of the cache must still answer those who wait for it.
    const options = { ignoreFetchAbort: true };
    this.#experiments = new LRUCache({
      ...options,
      max: 256,
      fetchMethod: (_uuid, _stale, { context: id }) => loadExperiment(db, id),
    });
    this.#problems = new LRUCache({
      ...options,
      max: 4,
      fetchMethod: (hash) => loadProblem(db, hash),
    });
    this.#standings = new LRUCache({
      ...options,
      max: 4,
      fetchMethod: (opening, _stale, { context: id }) => readStanding(db, id, opening),
    });
  }

  /** Undefined if the turn's round is over. */
  standingOf = (
    { experimentId }: Claim,
    { opening }: ClaimedTurn,
  ): Promise<{ standing: Standing | null } | undefined> =>
    this.#standings.fetch(opening, { context: experimentId });

  async get({ experimentId, experimentUuid }: Claim): Promise<LoadedExperiment> {
    const experiment = await this.#experiments.forceFetch(experimentUuid, {
      context: experimentId,
    });
    return { ...experiment, problem: await this.#problems.forceFetch(experiment.instanceHash) };
  }
}
