import { cpus, hostname } from 'node:os';
import type { Outcome } from '../../solvers/run-trial.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

export interface NewRun extends Outcome {
  trial: number;
  /** With the seed, it proves that the trial of that number is still the one that was claimed. */
  experimentUuid?: string;
  seed?: number;
  resumed: boolean;
  /** Where a deadline changed the experiment's. */
  timeLimit?: number;
  host: string;
  cpuModel: string;
}

export const MACHINE = { host: hostname(), cpuModel: cpus()[0]?.model.trim() ?? 'unknown' };

const STORED_VIOLATIONS = 20;

/**
 * Ends the trials, stores their runs and updates the summaries in one SQL statement, so that no crash
 * or rival writer can come between. For each run, gives how many its experiment now has; or
 * undefined if its trial had ended, in which case it changes nothing.
 */
export async function storeRuns(db: Database, runs: NewRun[]): Promise<(number | undefined)[]> {
  const rows = runs.map((run) => ({
    ...run,
    violations: run.violations.slice(0, STORED_VIOLATIONS),
  }));
  const ids = runs.map(({ trial }) => trial);
  // The status is compared as text, or stale statistics could make Postgres scan its index.
  const stored = await prisma(db).$queryRaw<{ trial: number; runs: number }[]>`
    WITH given AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json) AS g(
        trial int, objective float8, cost float8, feasible bool, vehicles int, routes json,
        violations json, seconds float8, "cpuSeconds" float8, iterations float8, trace json,
        "clockReadings" json, "solverVersion" text, resumed bool, host text, "cpuModel" text, pool json,
        "timeLimit" float8, "statedCost" float8, "experimentUuid" uuid, seed int)
    ), ended AS (
      UPDATE trials SET status = 'done', error = NULL
      WHERE id = ANY(${ids}::int[]) AND status::text IN ('waiting', 'queued', 'running')
        AND id NOT IN (
          SELECT trial FROM given g JOIN trials t ON t.id = trial JOIN experiments e ON e.id = t.experiment_id
          WHERE t.id = ANY(${ids}::int[]) AND (g.seed <> t.seed OR "experimentUuid" <> e.uuid))
      RETURNING id AS trial, experiment_id, seed
    ), run AS (
      INSERT INTO runs (
        trial_id, experiment_id, seed, objective, cost, feasible, vehicles, routes, violations, seconds,
        cpu_seconds, iterations, trace, clock_readings, solver_version, resumed, host, cpu_model, time_limit, stated_cost, gap)
      SELECT trial, experiment_id, ended.seed, objective, cost, feasible, vehicles, routes, violations, seconds,
        "cpuSeconds", iterations, trace, "clockReadings", "solverVersion", resumed, host, "cpuModel", "timeLimit", "statedCost",
        (SELECT 100 * (cost - bks) / bks FROM experiments WHERE id = experiment_id AND feasible AND bks <> 0
          AND vehicles = coalesce(bks_vehicles, vehicles))
      FROM ended JOIN given USING (trial) ORDER BY trial
      RETURNING id, trial_id, experiment_id, objective, feasible, seconds,
        feasible::int * objective::numeric AS x
    ), pool AS (
      INSERT INTO route_pools (trial_id, routes)
      SELECT trial, pool FROM ended JOIN given USING (trial) WHERE json_array_length(pool) > 0
    ), checkpoint AS (
      DELETE FROM checkpoints WHERE trial_id IN (SELECT trial FROM ended)
    ), team AS (
      DELETE FROM teams WHERE trial_id IN (SELECT trial FROM ended)
    ), added AS (
      SELECT experiment_id, count(*) AS runs, sum(seconds::numeric) AS seconds,
        sum(feasible::int)::numeric AS n, sum(x) AS x, sum(x * x) AS xx,
        min(objective) FILTER (WHERE feasible) AS best,
        (array_agg(id ORDER BY objective, id) FILTER (WHERE feasible))[1] AS best_run_id
      FROM run GROUP BY experiment_id
    ), locked AS (
      -- In one order everywhere, or two workers could deadlock.
      SELECT experiment_id FROM summaries WHERE experiment_id IN (SELECT experiment_id FROM added)
      ORDER BY experiment_id FOR NO KEY UPDATE
    ), summary AS (
      UPDATE summaries s SET
        runs = s.runs + a.runs,
        seconds_sum = seconds_sum + seconds,
        mean_seconds = (seconds_sum + seconds) / (s.runs + a.runs),
        feasible_runs = feasible_runs + n,
        objective_sum = objective_sum + x,
        objective_squares = objective_squares + xx,
        mean = (objective_sum + x) / NULLIF(feasible_runs + n, 0),
        stddev = sqrt(
          ((feasible_runs + n) * (objective_squares + xx) - (objective_sum + x) * (objective_sum + x))
          / NULLIF((feasible_runs + n) * (feasible_runs + n - 1), 0)),
        first_run_at = LEAST(first_run_at, now()), last_run_at = GREATEST(last_run_at, now()),
        best = LEAST(s.best, a.best),
        best_run_id = CASE WHEN s.best IS NULL OR (a.best, a.best_run_id) < (s.best, s.best_run_id) THEN a.best_run_id ELSE s.best_run_id END
      FROM added a JOIN locked USING (experiment_id) WHERE s.experiment_id = a.experiment_id
      RETURNING s.experiment_id, s.runs
    )
    SELECT trial_id AS trial, runs FROM run JOIN summary USING (experiment_id)`;
  const counts = new Map(stored.map(({ trial, runs: count }) => [trial, count]));
  return runs.map(({ trial }) => counts.get(trial));
}
