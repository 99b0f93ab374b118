// The search cools by round, and gains most in the last ones. So a deadline shortens every turn, or
// skips rounds evenly, and never just cuts the end off.

import { sum } from '../../problem/sum.ts';
import { type Team, turnBudget } from '../../solvers/cooperation/team.ts';
import type { StoppingRules } from '../../solvers/stopping/search.ts';
import type { Room } from '../../store/teams/read-team.ts';
import { firstSolutionSeconds } from '../first-solution.ts';

/** For the last join, and storing the run. */
const MARGIN_SECONDS = 1;
/** Rounds are skipped before a turn gets less than this, or less than so many times a round's overhead. */
const SHORTEST_TURN = { seconds: 0.05, overheads: 2 };
/** Until a round has been measured. */
const USUAL_OVERHEAD = 0.05;
/** What the latest round weighs in the usual overhead. */
const LATEST_WEIGHT = 0.3;
/** A round that got somewhere counts as at most so many usual overheads, as a cold start or a laggard seldom recurs. */
const OUTLIER = 4;
/** A round waits for laggards by this share of its length, or these seconds, and by this share of any time to spare. */
const GRACE = { share: 0.5, seconds: 1, spare: 0.5 };

export interface Paced {
  round: number;
  stop: StoppingRules;
  /** Seconds after which the round is joined without its laggards. */
  patience: number;
}

/** How many turns' time a round takes. Rival teams fill the slots that one leaves idle. */
function wavesOf({ trials }: Team, { slots, rivals }: Room): number {
  return Math.max(Math.ceil(trials / slots), rivals / slots);
}

/** The seconds that a round takes beyond its turns, given how long the latest took. */
export function overheadAfter(
  team: Team,
  room: Room,
  latest: { stop: StoppingRules; seconds: number; joined: boolean },
  earlier: number | null,
): number {
  const measured = Math.max(0, latest.seconds - wavesOf(team, room) * (latest.stop.timeLimit ?? 0));
  const usual = earlier ?? USUAL_OVERHEAD;
  const most = latest.joined ? OUTLIER * Math.max(usual, USUAL_OVERHEAD) : Infinity;
  return usual + LATEST_WEIGHT * (Math.min(most, measured) - usual);
}

/** The round to take next, which is `from` or a later one, so that the last ends in time. */
export function pace(team: Team, from: number, room: Room, measured: number | null): Paced {
  const overhead = measured ?? USUAL_OVERHEAD;
  const waves = wavesOf(team, room);
  const seconds = Math.max(0, room.seconds - MARGIN_SECONDS);
  const timeLimit = team.stop.timeLimit ?? Math.max(1, seconds);
  const timed = { ...team, stop: { ...team.stop, timeLimit } };
  const wanted = Array.from(
    { length: team.rounds - from },
    (_, at) => turnBudget(timed, from + at).timeLimit ?? timeLimit,
  );
  // Round 0 is never skipped, and has a share of its own.
  const later = wanted.slice(from === 0 ? 1 : 0);
  const firsts = wanted.length - later.length;
  const laterShare = sum(later) / sum(wanted);
  const shortest = Math.min(
    sum(later) / later.length,
    Math.max(SHORTEST_TURN.seconds, (SHORTEST_TURN.overheads * overhead) / waves),
  );
  const fitting = (seconds - firsts * overhead) / ((waves * shortest) / laterShare + overhead);
  const kept = Math.min(later.length, Math.max(1, Math.floor(fitting || 0)));
  // A round that is kept gets the time of those that were skipped before it.
  const covered = from === 0 ? 1 : Math.round(later.length / kept);
  const round = from + covered - 1;
  const full = from === 0 || kept === later.length ? wanted[0] : sum(later) / kept;

  const spare = seconds - (firsts + kept) * overhead - waves * sum(wanted);
  const share = Math.min(1, 1 + spare / (waves * sum(wanted)));
  const least = round === 0 ? firstSolutionSeconds(team.problem) : SHORTEST_TURN.seconds;
  const turn = Math.max(share * full, Math.min(least, full));
  const length = waves * turn + overhead;
  return {
    round,
    stop: { ...turnBudget(timed, round), timeLimit: turn },
    patience: length + Math.max(GRACE.seconds, GRACE.share * length, GRACE.spare * spare),
  };
}
