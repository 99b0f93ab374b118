import { isDeepStrictEqual } from 'node:util';
import { gapPercent } from '../formats/instances/best-known.ts';
import type { Problem } from '../problem/problem.ts';
import { teamOf } from '../producer/teams/load-team.ts';
import { SOLVERS } from '../solvers/registry.ts';
import { type Outcome, runTrial } from '../solvers/run-trial.ts';
import { versionFor } from '../solvers/solver.ts';
import type { Database } from '../store/database.ts';
import { loadExperiment, type StoredExperiment } from '../store/experiments/load-experiment.ts';
import { loadProblem } from '../store/experiments/load-problem.ts';
import type { RunDetail } from '../store/run.ts';
import { findRun, readTiming, runIdsOf } from '../store/runs/read-runs.ts';
import { readRounds } from '../store/teams/team-rounds.ts';
import { replayTeam } from './replay-team.ts';

/** The run as it came out this time; or as it is stored, if it cannot be replayed. */
export interface Replay extends RunDetail {
  /** Null if it cannot be replayed. */
  same: boolean | null;
  reason: string | null;
}

function obstacle(
  { algorithm, solverVersion, resumed }: RunDetail,
  problem: Problem,
): string | undefined {
  const solver = SOLVERS.get(algorithm);
  if (!solver || solver.outside)
    return `${algorithm} is an outside solver, whose clock and chance Gannet does not record`;
  const version = versionFor(solver, problem);
  if (version !== solverVersion)
    return `version ${solverVersion} of ${algorithm} ran it, and this is version ${version}`;
  return resumed
    ? 'it was resumed from a checkpoint, so its seed alone does not give its routes'
    : undefined;
}

async function replayTrial(
  db: Database,
  { id, seed }: RunDetail,
  { configuration, start }: StoredExperiment,
  problem: Problem,
): Promise<Outcome> {
  const { clockReadings, timeLimit } = await readTiming(db, id);
  const stop = { ...configuration.stop, timeLimit: timeLimit ?? configuration.stop.timeLimit };
  return runTrial({ ...configuration, stop, start, seed, problem }, { replay: clockReadings });
}

/** Runs a stored run again in this process, by its seed and its stored clock readings. */
export async function replay(db: Database, id: number): Promise<Replay> {
  const stored = await findRun(db, id);
  const experiment = await loadExperiment(db, stored.experiment);
  const problem = await loadProblem(db, experiment.instanceHash);
  const reason = obstacle(stored, problem);
  if (reason) return { ...stored, same: null, reason };
  const {
    pool: _pool,
    clockReadings: _readings,
    ...again
  } = experiment.cooperating
    ? await replayTeam(
        teamOf(experiment, problem, stored.seed),
        await readRounds(db, stored.experiment),
      )
    : await replayTrial(db, stored, experiment, problem);
  const same = isDeepStrictEqual(again.routes, stored.routes);
  const comparable =
    !problem.constraints?.vehicleWeight ||
    (stored.gap !== null && again.vehicles === stored.vehicles);
  const gap = again.feasible && comparable ? gapPercent(again.cost, stored.bks) : null;
  return {
    ...stored,
    ...again,
    gap,
    same,
    reason: same
      ? null
      : `it gave other routes, of cost ${again.cost} against the stored ${stored.cost}`,
  };
}

export async function replayCampaign(db: Database, campaignId: number): Promise<Replay[]> {
  const replays: Replay[] = [];
  for (const id of await runIdsOf(db, campaignId)) replays.push(await replay(db, id));
  return replays;
}
