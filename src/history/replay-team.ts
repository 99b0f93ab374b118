import { InputError } from '../problem/input-error.ts';
import { joined, teamOutcome } from '../producer/teams/team-run.ts';
import { takeTurn } from '../solvers/cooperation/take-turn.ts';
import {
  asStored,
  type Contribution,
  type Standing,
  type Team,
} from '../solvers/cooperation/team.ts';
import type { Outcome } from '../solvers/run-trial.ts';
import type { TakenRound } from '../store/teams/team-rounds.ts';

/** Takes every turn that a team took again, one after another. */
export async function replayTeam(team: Team, rounds: TakenRound[]): Promise<Outcome> {
  let standing: Standing | null = null;
  const figures: TakenRound[] = [];
  for (const { round, stop, clockReadings } of rounds) {
    const contributions: (Contribution | null)[] = [];
    for (const [member, replay] of clockReadings.entries()) {
      const turn = { round, member, stop, standing };
      contributions.push(replay && asStored(await takeTurn(team, turn, { replay })));
    }
    const next = joined(team, { round, stop, standing }, contributions);
    standing = asStored(next.standing);
    figures.push(next.taken);
  }
  if (!standing) throw new InputError("this run's rounds are not stored; import its export again");
  return teamOutcome(team, standing, figures);
}
