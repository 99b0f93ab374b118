import { joinRound } from '../../src/solvers/cooperation/join-round.ts';
import { takeTurn } from '../../src/solvers/cooperation/take-turn.ts';
import { type Standing, type Team, turnBudget } from '../../src/solvers/cooperation/team.ts';
import type { Evaluation } from '../../src/solvers/evaluate.ts';

/** What a team that counts iterations must end with: its turns one after another, with no queue or database. */
export async function undisturbed(team: Team): Promise<Evaluation> {
  const afterRound = async (round: number, standing: Standing | null): Promise<Standing> => {
    const stop = turnBudget(team, round);
    const contributions = [];
    for (let member = 0; member < team.trials; member++)
      contributions.push(await takeTurn(team, { round, member, stop, standing }));
    return joinRound(team, round, standing, contributions);
  };
  let standing = await afterRound(0, null);
  for (let round = 1; round < team.rounds; round++) standing = await afterRound(round, standing);
  return standing.best;
}
