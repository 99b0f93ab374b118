import { setTimeout as sleep } from 'node:timers/promises';
import { advanceTeam } from '../producer/teams/advance-team.ts';
import { teamOf } from '../producer/teams/load-team.ts';
import type { Database } from '../store/database.ts';
import { roundIsEnding, storeTurn } from '../store/teams/store-turn.ts';
import type { Claim, ClaimedTurn } from '../store/trials/claim-trials.ts';
import type { Attempt, Stored } from './attempt.ts';

/** A slot that is kept for a team looks this often, and for at least this long. */
const KEEP = { lookMs: 25, leastMs: 1000 };

export async function takeTurnAndStore(attempt: Attempt, turn: ClaimedTurn): Promise<Stored> {
  const { db, log, claim, experiment, slot, signal } = attempt;
  const { round, member, stop, seed } = turn;
  const from = await attempt.withRetry(() => attempt.standingOf(claim, turn));
  if (!from) return { stored: false };
  const team = teamOf(experiment, experiment.problem, seed);
  const contribution = await slot.takeTurn(team, { round, member, stop, ...from }, signal);
  const stored = await attempt.withRetry(() => storeTurn(db, claim, turn, contribution));
  if (stored) log.debug({ round, member }, 'turn stored');
  // Even if not stored now: an earlier try may have been, and its answer lost.
  return { stored, endsTurn: true };
}

export async function joinAndStore(attempt: Attempt, seed: number): Promise<Stored> {
  const { db, claim, experiment } = attempt;
  const team = teamOf(experiment, experiment.problem, seed);
  const jobs = await attempt.withRetry(() => advanceTeam(db, { ...claim, seed }, team));
  return { stored: true, jobs };
}

/**
 * Keeps a slot for a team until its next round, for about a turn's length at most. It would
 * otherwise take a less urgent trial, for which the next round would have to wait.
 */
export async function keepSlot(
  db: Database,
  claim: Claim,
  turn: ClaimedTurn,
  { seconds, signal }: { seconds: number; signal: AbortSignal },
): Promise<void> {
  const until = performance.now() + Math.max(KEEP.leastMs, 1000 * seconds);
  let ending = await roundIsEnding(db, claim, turn);
  while (ending && !signal.aborted && performance.now() < until) {
    ending = await roundIsEnding(db, claim, turn);
    // Also after the last look, as the jobs follow their turns.
    await sleep(KEEP.lookMs);
  }
}
