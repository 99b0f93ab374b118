import type { Checkpoint } from '../../solvers/checkpoint.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

export interface Claim {
  id: number;
  campaignId: number;
  experimentId: number;
  /** A failover that loses a submission may give its numbers out again, but never this. */
  experimentUuid: string;
  /** Null for the trial that combines the others. */
  seed: number | null;
  checkpoint: Checkpoint | null;
}

/**
 * Marks the trials as this worker's. One that has ended, or that another has, gives undefined.
 * In SQL, to claim and read the checkpoint in one round trip.
 */
export async function claimTrials(
  db: Database,
  ids: number[],
  worker: string,
): Promise<(Claim | undefined)[]> {
  // A claim that a crash loses only leaves the trial queued, so it need not wait for the disk.
  // The status is compared as text, or stale statistics could make Postgres scan its index.
  const claims = await prisma(db).$queryRaw<Claim[]>`
    UPDATE trials SET status = 'running', worker_id = ${worker}::uuid, started_at = now()
    WHERE id = ANY(${ids}::int[])
      AND (status::text = 'queued' OR (status::text = 'running' AND worker_id = ${worker}::uuid))
    RETURNING id, campaign_id AS "campaignId", experiment_id AS "experimentId", seed,
      (SELECT uuid FROM experiments WHERE id = experiment_id) AS "experimentUuid",
      (SELECT json_build_object('routes', routes, 'seconds', seconds, 'cpuSeconds', cpu_seconds,
        'iterations', iterations) FROM checkpoints WHERE trial_id = trials.id) AS checkpoint,
      set_config('synchronous_commit', 'off', true)`;
  return ids.map((id) => claims.find((claim) => claim.id === id));
}
