import type { Routes } from '../../problem/problem.ts';
import { type Evaluation, evaluate } from '../evaluate.ts';
import { Random } from '../random.ts';
import { methodFor } from './method-for.ts';
import { type Contribution, roundOf, type Standing, seedOf, type Team } from './team.ts';

const bestFirst = (a: Evaluation, b: Evaluation): number =>
  a.violations.length - b.violations.length || a.objective - b.objective;

/**
 * Where the team stands after a round. The contributions are in the order of the members, with null for
 * one that failed; the first round needs at least one. The result depends on nothing else.
 */
export function joinRound(
  team: Team,
  round: number,
  standing: Standing | null,
  contributions: (Contribution | null)[],
): Standing {
  const bestWith = (solutions: Routes[]): Evaluation => {
    const evaluated = solutions.map((routes) => evaluate(team.problem, routes, () => 0));
    return [...(standing ? [standing.best] : []), ...evaluated].sort(bestFirst)[0];
  };
  return methodFor(team).join(
    roundOf(team, round, standing),
    contributions.map((contribution) => contribution?.work),
    { random: new Random(seedOf(team, round, team.trials)), bestWith },
  );
}
