import type { Contribution, Standing } from '../../solvers/cooperation/team.ts';
import type { StoppingRules } from '../../solvers/stopping/search.ts';
import type { Database } from '../database.ts';
import type { TrialStatus } from '../generated/client.ts';
import { prisma } from '../prisma.ts';
import { UNENDED } from '../trials/unended.ts';
import { liveSlotsSql } from '../workers/live-slots.ts';

/** What there is left before a deadline, and for how many. */
export interface Room {
  seconds: number;
  slots: number;
  /** The cooperating trials that share those slots, this team's among them. */
  rivals: number;
}

export interface TeamState {
  opening: string;
  round: number;
  /** Null while no round is open. */
  stop: StoppingRules | null;
  standing: Standing | null;
  openSeconds: number;
  overhead: number | null;
  /** By member. */
  turns: { status: TrialStatus; error: string | null; contribution: Contribution | null }[];
  /** Null without a deadline. */
  room: Room | null;
}

interface Row extends Omit<TeamState, 'standing'> {
  standing: string | null;
}

/**
 * The team of this trial, which it founds if need be; undefined once the trial has ended. In SQL, to
 * see it all at one instant, and for the server's clock.
 */
export async function readTeam(db: Database, trial: number): Promise<TeamState | undefined> {
  const [row] = await prisma(db).$queryRaw<Row[]>`
    WITH founded AS (
      INSERT INTO teams (trial_id, experiment_id)
      SELECT id, experiment_id FROM trials
      WHERE id = ${trial} AND ${UNENDED} AND NOT EXISTS (SELECT FROM teams WHERE trial_id = ${trial})
      FOR SHARE
      ON CONFLICT (trial_id) DO UPDATE SET round = teams.round RETURNING *
    )
    SELECT opening::text, round, stop, standing, overhead,
      extract(epoch FROM now() - opened_at)::float8 AS "openSeconds",
      (SELECT coalesce(json_agg(json_build_object('status', status, 'error', error, 'contribution', content::json)
          ORDER BY member), '[]')
        FROM trials t LEFT JOIN contributions ON trial_id = t.id
        WHERE t.experiment_id = team.experiment_id AND member IS NOT NULL) AS turns,
      (SELECT json_build_object('seconds', extract(epoch FROM hidden_deadline - now()),
          'slots', greatest(1, ${liveSlotsSql('own')}),
          'rivals', (
            SELECT sum(cooperating) FROM campaigns c
              JOIN trials t ON t.campaign_id = c.id AND seed IS NOT NULL AND ${UNENDED}
              JOIN experiments e ON e.id = t.experiment_id
            WHERE c.hidden_deadline IS NOT NULL AND c.priority >= own.priority))
        FROM campaigns own WHERE id = lead.campaign_id AND hidden_deadline IS NOT NULL) AS room
    FROM (SELECT * FROM teams WHERE trial_id = ${trial} UNION ALL SELECT * FROM founded) team
      JOIN trials lead ON lead.id = team.trial_id AND ${UNENDED}`;
  return row && { ...row, standing: JSON.parse(row.standing ?? 'null') };
}

/** What the turns of that opening start from; undefined if the team has moved on. */
export async function readStanding(
  db: Database,
  experimentId: number,
  opening: string,
): Promise<{ standing: Standing | null } | undefined> {
  const [row] = await prisma(db).$queryRaw<{ standing: string | null }[]>`
    SELECT standing FROM teams WHERE experiment_id = ${experimentId} AND opening = ${opening}::uuid`;
  return row && { standing: JSON.parse(row.standing ?? 'null') };
}
