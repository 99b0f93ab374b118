import type { Connection } from '../connection/connection.ts';
import { sinceStart } from '../solvers/checkpoint.ts';
import { runTrial } from '../solvers/run-trial.ts';
import { clearDeadline, readTimeLeft } from '../store/campaigns/deadline.ts';
import type { Database } from '../store/database.ts';
import { loadExperiment } from '../store/experiments/load-experiment.ts';
import { loadProblem } from '../store/experiments/load-problem.ts';
import { hasFeasibleRun } from '../store/runs/read-best.ts';
import { MACHINE, storeRuns } from '../store/runs/store-runs.ts';
import { unfinishedTeams } from '../store/teams/find-teams.ts';
import { readUnfinished } from '../store/trials/read-unfinished.ts';
import { cancel } from './cancel.ts';
import { firstSolutionSeconds } from './first-solution.ts';
import { endTeam } from './teams/advance-team.ts';
import { loadTeam } from './teams/load-team.ts';

/** For a trial to verify and store its result. */
const MARGIN_SECONDS = 2;

/** The seconds for a trial that starts now, so that the queued ones fit too; undefined without a deadline. */
export async function shareOfTime(db: Database, campaignId: number): Promise<number | undefined> {
  const state = await readTimeLeft(db, campaignId);
  if (!state) return undefined;
  const rounds = Math.ceil((state.queued + 1) / state.slots);
  return Math.max(0.05, (state.seconds - MARGIN_SECONDS) / rounds);
}

/**
 * Ends a campaign whose time is up. An unfinished trial's checkpoint becomes its run, and so does a
 * team's best. An experiment with nothing gets a first solution here and now, and the rest is cancelled.
 */
export async function closeAtDeadline(connection: Connection, campaignId: number): Promise<void> {
  const { db, log } = connection;
  const teams = await unfinishedTeams(db, campaignId);
  for (const trial of teams) await endTeam(db, trial, await loadTeam(db, trial));
  if (teams.length > 0)
    log.warn({ campaign: campaignId, teams: teams.length }, 'closed at its deadline');
  const unfinished = await readUnfinished(db, campaignId);
  for (const { id, experimentId, seed, checkpoint } of unfinished) {
    if (!checkpoint && (await hasFeasibleRun(db, experimentId))) continue;
    const { configuration, instanceHash, start } = await loadExperiment(db, experimentId);
    const problem = await loadProblem(db, instanceHash);
    const timeLimit = firstSolutionSeconds(problem);
    const trial = {
      ...configuration,
      problem,
      seed,
      start: checkpoint?.routes ?? start,
      stop: { timeLimit },
    };
    const outcome = sinceStart(await runTrial(trial), checkpoint);
    await storeRuns(db, [
      {
        ...outcome,
        ...MACHINE,
        trial: id,
        pool: [],
        resumed: checkpoint !== null,
        timeLimit,
      },
    ]);
  }
  if (unfinished.length > 0) {
    await cancel(connection, campaignId);
    log.warn({ campaign: campaignId, unfinished: unfinished.length }, 'closed at its deadline');
  }
  await clearDeadline(db, campaignId);
}
