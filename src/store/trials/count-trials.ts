import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

export interface TeamProgress {
  instance: string;
  trials: number;
  /** From 1. */
  round: number;
  rounds: number;
  /** Of the best feasible solution so far. */
  cost: number | null;
}

export interface TrialCounts {
  trials: number;
  queued: number;
  running: number;
  done: number;
  failed: number;
  cancelled: number;
  /** Experiments whose trials are still to be combined. These are not among the trials. */
  combining: number;
  /** A race that may still issue trials. */
  racing: boolean;
  /** The first few teams that are under way. */
  teams: TeamProgress[];
}

const LISTED_TEAMS = 20;

/** A team counts as all its members, which end together. In SQL, to see the trials and the race at one instant. */
export async function countTrials(db: Database, campaignId: number): Promise<TrialCounts> {
  const [counts] = await prisma(db).$queryRaw<TrialCounts[]>`
    WITH team AS (
      SELECT t.id, t.status, e.instance_name, e.cooperating, e.rounds, status IN ('waiting', 'queued', 'running') AS unended,
        (SELECT count(*) FROM trials WHERE experiment_id = e.id AND member IS NOT NULL AND status = 'running') AS busy
      FROM experiments e JOIN trials t ON t.experiment_id = e.id AND seed IS NOT NULL
      WHERE e.campaign_id = ${campaignId} AND cooperating IS NOT NULL
    ), counted AS (
      SELECT status, count(seed) AS n, count(*) - count(seed) - count(member) AS combinations
      FROM trials WHERE campaign_id = ${campaignId} GROUP BY status
      UNION ALL SELECT status, CASE WHEN unended THEN -1 ELSE cooperating - 1 END, 0 FROM team
      UNION ALL SELECT 'running', busy, 0 FROM team WHERE unended
      UNION ALL SELECT 'queued', cooperating - busy, 0 FROM team WHERE unended
    )
    SELECT coalesce(sum(n), 0)::int AS trials,
      coalesce(sum(n) FILTER (WHERE status = 'queued'), 0)::int AS queued,
      coalesce(sum(n) FILTER (WHERE status = 'running'), 0)::int AS running,
      coalesce(sum(n) FILTER (WHERE status = 'done'), 0)::int AS done,
      coalesce(sum(n) FILTER (WHERE status = 'failed'), 0)::int AS failed,
      coalesce(sum(n) FILTER (WHERE status = 'cancelled'), 0)::int AS cancelled,
      coalesce(sum(combinations) FILTER (WHERE status IN ('waiting', 'queued', 'running')), 0)::int AS combining,
      EXISTS (SELECT FROM races WHERE campaign_id = ${campaignId} AND status = 'running') AS racing,
      (SELECT coalesce(json_agg(begun), '[]') FROM (
        SELECT instance_name AS instance, cooperating AS trials, least(round + 1, rounds) AS round, rounds, cost
        FROM team JOIN teams ON trial_id = id WHERE unended ORDER BY id LIMIT ${LISTED_TEAMS}) begun) AS teams
    FROM counted`;
  return counts;
}

export function unfinished({ queued, running }: TrialCounts): number {
  return queued + running;
}

/** The work that the teams under way have done, in whole trials, for a progress bar. */
export function roundsAsTrials({ teams }: TrialCounts): number {
  return Math.floor(
    teams.reduce((sum, { trials, round, rounds }) => sum + (trials * (round - 1)) / rounds, 0),
  );
}

export function hasEnded(counts: TrialCounts): boolean {
  return unfinished(counts) + counts.combining === 0 && !counts.racing;
}
