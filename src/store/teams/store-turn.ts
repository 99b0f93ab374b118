import type { Contribution } from '../../solvers/cooperation/team.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';
import type { Claim, ClaimedTurn } from '../trials/claim-trials.ts';

/**
 * Ends a turn with its contribution. Returns false, and changes nothing, if it had ended or its round
 * is over. In SQL, so that no crash can come between the two.
 */
export async function storeTurn(
  db: Database,
  { id, experimentId }: Claim,
  { opening, member }: ClaimedTurn,
  contribution: Contribution,
): Promise<boolean> {
  const stored = await prisma(db).$executeRaw`
    WITH ended AS (
      UPDATE trials SET status = 'done', error = NULL
      WHERE id = ${id} AND experiment_id = ${experimentId} AND member = ${member}
        AND status::text IN ('queued', 'running')
        AND EXISTS (SELECT FROM teams WHERE experiment_id = ${experimentId} AND opening = ${opening}::uuid)
      RETURNING id
    )
    INSERT INTO contributions (trial_id, content) SELECT id, ${JSON.stringify(contribution)} FROM ended
    ON CONFLICT DO NOTHING`;
  return stored > 0;
}

/** Whether that round is still open, with no turn of its campaign left to take. In SQL, for one round trip. */
export async function roundIsEnding(
  db: Database,
  { campaignId, experimentId }: Claim,
  { opening }: ClaimedTurn,
): Promise<boolean> {
  const found = await prisma(db).$executeRaw`
    SELECT FROM teams JOIN trials ON id = trial_id AND status IN ('waiting', 'queued', 'running')
    WHERE teams.experiment_id = ${experimentId} AND opening = ${opening}::uuid
      AND NOT EXISTS (
        SELECT FROM trials WHERE campaign_id = ${campaignId} AND status = 'queued' AND id <> trial_id)`;
  return found > 0;
}
