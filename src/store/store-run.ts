import type { Outcome } from '../solvers/run-trial.ts';
import type { Database } from './database.ts';

export interface NewRun extends Outcome {
  resumed: boolean;
  host: string;
  cpuModel: string;
}

const STORED_VIOLATIONS = 20;

/**
 * Ends the trial, stores its run and updates the summary in one statement, so that no crash or
 * rival writer can come between them. Returns how many runs the experiment now has; or, if the
 * trial had ended, changes nothing and returns undefined.
 */
export async function storeRun(
  db: Database,
  trialId: number,
  run: NewRun,
): Promise<number | undefined> {
  const [stored] = await db.$queryRaw<{ runs: number }[]>`
    WITH ended AS (
      UPDATE trials SET status = 'done', error = NULL
      WHERE id = ${trialId} AND status IN ('queued', 'running')
      RETURNING id, experiment_id, seed
    ), run AS (
      INSERT INTO runs (
        trial_id, experiment_id, seed, objective, cost, feasible, vehicles, routes, violations,
        seconds, cpu_seconds, iterations, trace, clock_readings, solver_version, resumed, host,
        cpu_model)
      SELECT id, experiment_id, seed, ${run.objective}, ${run.cost}, ${run.feasible},
        ${run.vehicles}, ${JSON.stringify(run.routes)}::json,
        ${JSON.stringify(run.violations.slice(0, STORED_VIOLATIONS))}::json,
        ${run.seconds}, ${run.cpuSeconds}, ${run.iterations}, ${JSON.stringify(run.trace)}::json,
        ${JSON.stringify(run.clockReadings)}::json, ${run.solverVersion}, ${run.resumed},
        ${run.host}, ${run.cpuModel}
      FROM ended
      RETURNING id, experiment_id, seed, objective, feasible, seconds,
        feasible::int AS counted, feasible::int * objective::numeric AS x
    ), pool AS (
      INSERT INTO route_pools (trial_id, routes)
      SELECT id, ${JSON.stringify(run.pool)}::json FROM ended WHERE ${run.pool.length > 0}
    ), checkpoint AS (
      DELETE FROM checkpoints WHERE trial_id IN (SELECT id FROM ended)
    ), summary AS (
      UPDATE summaries s SET
        runs = s.runs + 1,
        seconds_sum = s.seconds_sum + run.seconds::numeric,
        mean_seconds = (s.seconds_sum + run.seconds::numeric) / (s.runs + 1),
        feasible_runs = s.feasible_runs + counted,
        objective_sum = s.objective_sum + x,
        objective_squares = s.objective_squares + x * x,
        mean = (s.objective_sum + x) / NULLIF(s.feasible_runs + counted, 0),
        stddev = sqrt(
          ((s.feasible_runs + counted) * (s.objective_squares + x * x)
            - (s.objective_sum + x) * (s.objective_sum + x))
          / NULLIF((s.feasible_runs + counted)::numeric * (s.feasible_runs + counted - 1), 0)),
        best = CASE WHEN feasible THEN LEAST(s.best, objective) ELSE s.best END,
        best_run_id = CASE WHEN feasible AND (s.best IS NULL OR objective < s.best)
          THEN run.id ELSE s.best_run_id END
      FROM run WHERE s.experiment_id = run.experiment_id
      RETURNING s.runs
    )
    SELECT runs FROM summary`;
  return stored?.runs;
}
