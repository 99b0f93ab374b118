import { joinRound } from '../../src/solvers/cooperation/join-round.ts';
import { takeTurn } from '../../src/solvers/cooperation/take-turn.ts';
import {
  asStored,
  type Contribution,
  roundsFor,
  type Standing,
  type Team,
  type Turn,
  turnBudget,
} from '../../src/solvers/cooperation/team.ts';

/** Takes a team's turns one after another in this process, and gives its standing after each round. */
export async function play(
  given: Omit<Team, 'rounds'> & { rounds?: number },
  take: (team: Team, turn: Turn) => Promise<Contribution | null> = takeTurn,
): Promise<Standing[]> {
  const team = { rounds: roundsFor(given), ...given };
  const standings: Standing[] = [];
  for (let round = 0; round < team.rounds; round++) {
    const standing = standings.at(-1) ?? null;
    const stop = turnBudget(team, round);
    const contributions: (Contribution | null)[] = [];
    for (let member = 0; member < team.trials; member++)
      contributions.push(await take(team, { round, member, stop, standing }));
    standings.push(asStored(joinRound(team, round, standing, asStored(contributions))));
  }
  return standings;
}

/** What the team ends with. */
export async function bestOf(...given: Parameters<typeof play>): Promise<Standing['best']> {
  const standings = await play(...given);
  return standings[standings.length - 1].best;
}
