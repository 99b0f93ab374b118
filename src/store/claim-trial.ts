import type { Checkpoint } from '../solvers/checkpoint.ts';
import type { Database } from './database.ts';

export interface Claim {
  id: number;
  campaignId: number;
  experimentId: number;
  /** Null for the trial that combines the others. */
  seed: number | null;
  checkpoint: Checkpoint | null;
}

/** Marks the trial as this worker's; undefined if it has ended, or another worker has it. */
export async function claimTrial(
  db: Database,
  id: number,
  worker: string,
): Promise<Claim | undefined> {
  // A claim that a crash loses only leaves the trial queued, so it need not wait for the disk.
  const [claim] = await db.$queryRaw<Claim[]>`
    UPDATE trials SET status = 'running', worker_id = ${worker}::uuid, started_at = now()
    WHERE id = ${id} AND (status = 'queued' OR (status = 'running' AND worker_id = ${worker}::uuid))
    RETURNING id, campaign_id AS "campaignId", experiment_id AS "experimentId", seed,
      (SELECT json_build_object('routes', routes, 'seconds', seconds, 'cpuSeconds', cpu_seconds,
        'iterations', iterations) FROM checkpoints WHERE trial_id = trials.id) AS checkpoint,
      set_config('synchronous_commit', 'off', true)`;
  return claim;
}
