import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { LEVEL } from '../level.ts';
import { prisma } from '../prisma.ts';
import { UNENDED } from '../trials/unended.ts';

/** The one trial of a team that has a seed. It joins the rounds, and the run is its. */
export interface TeamTrial {
  id: number;
  experimentId: number;
  seed: number;
}

/** The teams whose round has waited long enough for its laggards. */
export const LAGGING = Prisma.sql`
  SELECT t.id, t.experiment_id, t.seed FROM teams JOIN trials t ON t.id = trial_id
  WHERE closes_at <= now() AND ${UNENDED} AND (SELECT level FROM campaigns WHERE id = campaign_id) <= ${LEVEL}`;

/** Each is left to the caller for a moment. In SQL for the server's clock. */
export function takeLaggingTeams(db: Database): Promise<(TeamTrial & { opening: string })[]> {
  return prisma(db).$queryRaw`
    UPDATE teams SET closes_at = now() + interval '2s' FROM (${LAGGING}) lagging
    WHERE trial_id = id AND closes_at <= now()
    RETURNING id, lagging.experiment_id AS "experimentId", seed, opening::text`;
}

/** In SQL, as the seed's type must not allow a null. */
export function unfinishedTeams(db: Database, campaignId: number): Promise<TeamTrial[]> {
  return prisma(db).$queryRaw`
    SELECT t.id, experiment_id AS "experimentId", seed FROM trials t JOIN experiments e ON e.id = experiment_id
    WHERE t.campaign_id = ${campaignId} AND ${UNENDED} AND seed IS NOT NULL AND cooperating IS NOT NULL
    ORDER BY t.id`;
}
