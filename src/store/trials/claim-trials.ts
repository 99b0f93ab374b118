import type { Checkpoint } from '../../solvers/checkpoint.ts';
import type { StoppingRules } from '../../solvers/stopping/search.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

/** One cooperating trial's share of a round. */
export interface ClaimedTurn {
  opening: string;
  round: number;
  member: number;
  stop: StoppingRules;
  /** The team's. */
  seed: number;
  /** Less urgent trials are waiting for the slot. */
  contended: boolean;
}

export interface Claim {
  id: number;
  campaignId: number;
  experimentId: number;
  /** A failover that loses a submission may give its numbers out again, but never this. */
  experimentUuid: string;
  /** Null for the trial that combines the others, and for a turn. */
  seed: number | null;
  checkpoint: Checkpoint | null;
  turn: ClaimedTurn | null;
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
      CASE WHEN member IS NOT NULL THEN (
        SELECT json_build_object('opening', opening, 'round', round, 'member', trials.member, 'stop', stop,
          'seed', lead.seed, 'contended', contended)
        FROM teams JOIN trials lead ON lead.id = trial_id WHERE teams.experiment_id = trials.experiment_id) END AS turn,
      set_config('synchronous_commit', 'off', true)`;
  return ids.map((id) => claims.find((claim) => claim.id === id));
}
