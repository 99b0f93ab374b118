import { gapPercent } from '../../formats/instances/best-known.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';
import type { ResultRow } from '../result-row.ts';
import { STARVATION } from '../runs/read-starvation.ts';

interface Stored extends Omit<ResultRow, 'gap'> {
  bestCost: number | null;
}

/** In SQL, so that a row's figures come from five tables at one instant. */
export async function readResults(db: Database, campaignId: number): Promise<ResultRow[]> {
  const rows = await prisma(db).$queryRaw<Stored[]>`
    SELECT e.instance_name AS instance, e.algorithm, e.label AS configuration, s.runs AS trials, s.best, s.mean, s.stddev,
      s.mean_seconds AS seconds, e.bks, s.runs - s.feasible_runs AS infeasible,
      (SELECT count(seed)::int FROM trials WHERE experiment_id = e.id AND status = 'failed') AS failed,
      best.id AS "bestRun", c.objective AS combined,
      CASE WHEN best.vehicles = coalesce(e.bks_vehicles, best.vehicles) THEN best.cost END AS "bestCost",
      odd.resumed, odd.misstated, odd."otherVersion", e.id AS experiment, odd.starved, odd."starvedCoreShare",
      e.cooperating
    FROM experiments e
    JOIN summaries s ON s.experiment_id = e.id
    LEFT JOIN runs best ON best.id = s.best_run_id
    LEFT JOIN combinations c ON c.experiment_id = e.id,
    LATERAL (
      SELECT count(*) FILTER (WHERE resumed)::int AS resumed, count(stated_cost)::int AS misstated,
        count(*) FILTER (WHERE solver_version <> e.solver_version)::int AS "otherVersion", ${STARVATION}
      FROM marked_runs r WHERE experiment_id = e.id) odd
    WHERE e.campaign_id = ${campaignId}
    ORDER BY e.id`;
  // The gap is on the cost, as the objective may hold a weight for each vehicle.
  return rows.map(({ bestCost, ...row }) => ({ ...row, gap: gapPercent(bestCost, row.bks) }));
}
