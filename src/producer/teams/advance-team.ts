// Every step here is safe to repeat, and to run twice at once: only one move from an opening counts.

import { takeTurn } from '../../solvers/cooperation/take-turn.ts';
import { asStored, type Standing, type Team, turnBudget } from '../../solvers/cooperation/team.ts';
import type { Database } from '../../store/database.ts';
import { MACHINE, storeRuns } from '../../store/runs/store-runs.ts';
import type { TeamTrial } from '../../store/teams/find-teams.ts';
import { type Move, moveTeam, restTeam } from '../../store/teams/move-team.ts';
import { readTeam, type TeamState } from '../../store/teams/read-team.ts';
import { readRoundFigures } from '../../store/teams/team-rounds.ts';
import type { Dispatch } from '../../store/trials/dispatches.ts';
import { releaseCombinations } from '../../store/trials/release-combinations.ts';
import { firstSolutionSeconds } from '../first-solution.ts';
import { overheadAfter, pace } from './pace.ts';
import { type Joined, joined, teamOutcome } from './team-run.ts';

/**
 * Joins a round whose turns have ended, and opens the next or stores the run. Gives the jobs to add.
 * The round of the opening `overdue` is joined even though turns are out.
 */
export async function advanceTeam(
  db: Database,
  trial: TeamTrial,
  team: Team,
  overdue?: string,
): Promise<Dispatch[]> {
  for (;;) {
    const state = await readTeam(db, trial.id);
    if (!state || (await storeIfOver(db, trial, team, state))) return [];
    const { opening, turns } = state;
    if (opening !== overdue && turns.some(({ status }) => /queued|running/.test(status))) {
      await restTeam(db, trial.id);
      return releaseCombinations(db, trial.experimentId);
    }
    const jobs = await moveTeam(db, { trial: trial.id, opening }, nextMove(team, state));
    if (jobs.length > 0) return jobs;
  }
}

/** Stores the best that a team has, at its deadline. One with nothing gets a first solution here and now. */
export async function endTeam(db: Database, trial: TeamTrial, team: Team): Promise<void> {
  for (;;) {
    const state = await readTeam(db, trial.id);
    if (!state || (await storeIfOver(db, trial, team, state))) return;
    const last = joinTurns(team, state) ?? (state.standing ? undefined : await firstRound(team));
    const move = { joined: last, round: team.rounds, overhead: null };
    await moveTeam(db, { trial: trial.id, opening: state.opening }, move);
  }
}

async function storeIfOver(
  db: Database,
  { id, experimentId }: TeamTrial,
  team: Team,
  { round, standing }: TeamState,
): Promise<boolean> {
  if (round < team.rounds || !standing) return false;
  const outcome = teamOutcome(team, standing, await readRoundFigures(db, experimentId));
  await storeRuns(db, [{ ...outcome, ...MACHINE, trial: id, seed: team.seed, resumed: false }]);
  return true;
}

/** Undefined if no turn was taken. */
function joinTurns(team: Team, { round, stop, standing, turns }: TeamState): Joined | undefined {
  const contributions = turns.map(({ contribution }) => contribution);
  if (!stop || !contributions.some(Boolean)) return undefined;
  return joined(team, { round, stop, standing }, contributions);
}

async function firstRound(team: Team): Promise<Joined> {
  const turn = {
    round: 0,
    stop: { timeLimit: firstSolutionSeconds(team.problem) },
    standing: null,
  };
  const contribution = asStored(await takeTurn(team, { ...turn, member: 0 }));
  return joined(team, turn, [contribution, ...Array(team.trials - 1).fill(null)]);
}

function nextMove(team: Team, state: TeamState): Move {
  const { stop, turns, room, standing, openSeconds } = state;
  const allFailed = turns.length > 0 && turns.every(({ status }) => status === 'failed');
  // A plan that is due is better delivered as it stands.
  if (allFailed && !(room && standing))
    throw new Error(`every turn of round ${state.round + 1} failed: ${turns[0].error}`);
  const latest = joinTurns(team, state);
  const round = state.round + (latest ? 1 : 0);
  if (allFailed || round === team.rounds || (latest && goodEnough(team, latest.standing)))
    return { joined: latest, round: team.rounds, overhead: null };
  if (!room) return { joined: latest, round, stop: turnBudget(team, round), overhead: null };
  const overhead =
    stop &&
    overheadAfter(
      team,
      room,
      { stop, seconds: openSeconds, joined: Boolean(latest) },
      state.overhead,
    );
  return { joined: latest, overhead, ...pace(team, round, room, overhead) };
}

function goodEnough({ stop: { targetCost = -Infinity } }: Team, { best }: Standing): boolean {
  return best.feasible && best.objective <= targetCost * (1 + 1e-12);
}
