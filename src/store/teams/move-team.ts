import type { Standing } from '../../solvers/cooperation/team.ts';
import type { StoppingRules } from '../../solvers/stopping/search.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';
import { type Dispatch, JOBS_OF_CHOSEN } from '../trials/dispatches.ts';
import { UNENDED } from '../trials/unended.ts';
import type { TakenRound } from './team-rounds.ts';

export interface Move {
  /** The round that ends, unless none of its turns was taken. */
  joined?: { taken: TakenRound; standing: Standing };
  /** The round that opens; with no `stop`, there is none, and only the run is left to store. */
  round: number;
  stop?: StoppingRules;
  /** Seconds after which it is joined without its laggards. */
  patience?: number;
  overhead: number | null;
}

/**
 * Ends a team's round and opens the next, and gives the new turns' jobs. It changes nothing unless the
 * team is still at that opening. One SQL statement, so that a worker that dies or freezes leaves
 * neither half a round nor a lock.
 */
export function moveTeam(
  db: Database,
  { trial, opening }: { trial: number; opening: string },
  { joined, round, stop, patience, overhead }: Move,
): Promise<Dispatch[]> {
  const json = (value: unknown): string | null => (value ? JSON.stringify(value) : null);
  const cost = joined?.standing.best.feasible ? joined.standing.best.cost : null;
  // A turn starts as one that was returned, so that the reconciler looks after its job.
  return prisma(db).$queryRaw<Dispatch[]>`
    WITH lead AS (
      SELECT id, campaign_id FROM trials WHERE id = ${trial} AND ${UNENDED} FOR NO KEY UPDATE
    ), team AS (
      UPDATE teams SET opening = gen_random_uuid(), round = ${round}, stop = ${json(stop)}::json,
        standing = coalesce(${json(joined?.standing)}, standing), cost = coalesce(${cost}::float8, cost),
        opened_at = now(), overhead = ${overhead}::float8,
        closes_at = now() + ${patience ?? null}::float8 * interval '1s',
        contended = EXISTS (
          SELECT FROM campaigns own, campaigns c
          WHERE own.id = lead.campaign_id
            AND (c.priority, coalesce(c.turn, 0)) < (own.priority, coalesce(own.turn, 0))
            AND EXISTS (SELECT FROM trials WHERE campaign_id = c.id AND status = 'queued'))
      FROM lead WHERE trial_id = lead.id AND opening = ${opening}::uuid
      RETURNING trial_id, experiment_id, campaign_id, stop IS NOT NULL AS goes_on
    ), kept AS (
      INSERT INTO team_rounds (
        experiment_id, round, stop, clock_readings, missed, seconds, cpu_seconds, iterations, objective)
      SELECT experiment_id, taken.* FROM team, json_to_recordset(${JSON.stringify(joined ? [joined.taken] : [])}::json) AS taken(
        round int, stop json, "clockReadings" json, missed int, seconds float8, "cpuSeconds" float8,
        iterations float8, objective float8)
    ), cleared AS (
      DELETE FROM trials t USING team WHERE t.experiment_id = team.experiment_id AND member IS NOT NULL
    ), resting AS (
      UPDATE trials SET status = 'waiting', failures = 0, losses = 0, error = NULL
      FROM team WHERE id = trial_id AND goes_on
    ), chosen AS (
      INSERT INTO trials (campaign_id, experiment_id, member, dispatch)
      SELECT team.campaign_id, experiment_id, member, 1
      FROM team JOIN experiments e ON e.id = experiment_id, generate_series(0, cooperating - 1) AS member
      WHERE goes_on ORDER BY member RETURNING *
    ) ${JOBS_OF_CHOSEN}`;
}

/** For a team's own trial that was queued while turns are still out. */
export async function restTeam(db: Database, trial: number): Promise<void> {
  await prisma(db).trial.updateMany({
    where: { id: trial, status: { in: ['queued', 'running'] } },
    data: { status: 'waiting' },
  });
}
