import { showCost } from './table.ts';

/** As `status` and the dashboard say it. */
export function teamProgress(team: {
  instance: string;
  round: number;
  rounds: number;
  cost: number | null;
}): string {
  const best = team.cost === null ? '' : `, best cost ${showCost(team.cost)}`;
  return `${team.instance}: round ${team.round} of ${team.rounds}${best}`;
}
