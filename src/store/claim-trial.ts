import type { Database } from './database.ts';

export interface Claim {
  id: number;
  campaignId: number;
  experimentId: number;
  seed: number;
}

/** Marks the trial as running; undefined if it has already ended. */
export async function claimTrial(db: Database, id: number): Promise<Claim | undefined> {
  const [claim] = await db.$queryRaw<Claim[]>`
    UPDATE trials SET status = 'running'
    WHERE id = ${id} AND status IN ('queued', 'running')
    RETURNING id, campaign_id AS "campaignId", experiment_id AS "experimentId", seed`;
  return claim;
}
