// How a team's rounds become its one run, when they are taken and when they are replayed.
import { joinRound } from '../../solvers/cooperation/join-round.ts';
import type { Contribution, Standing, Team } from '../../solvers/cooperation/team.ts';
import { solverNamed } from '../../solvers/registry.ts';
import type { Outcome } from '../../solvers/run-trial.ts';
import { versionFor } from '../../solvers/solver.ts';
import type { StoppingRules } from '../../solvers/stopping/search.ts';
import { Trace } from '../../solvers/stopping/trace.ts';
import type { RoundFigures, TakenRound } from '../../store/teams/team-rounds.ts';

export interface Joined {
  taken: TakenRound;
  standing: Standing;
}

export function joined(
  team: Team,
  { round, stop, standing }: { round: number; stop: StoppingRules; standing: Standing | null },
  contributions: (Contribution | null)[],
): Joined {
  const next = joinRound(team, round, standing, contributions);
  const sum = (field: 'seconds' | 'cpuSeconds' | 'iterations'): number =>
    contributions.reduce((total, contribution) => total + (contribution?.[field] ?? 0), 0);
  const taken = {
    round,
    stop,
    clockReadings: contributions.map((contribution) => contribution?.clockReadings ?? null),
    missed: contributions.filter((contribution) => !contribution).length,
    seconds: sum('seconds'),
    cpuSeconds: sum('cpuSeconds'),
    iterations: sum('iterations'),
    objective: next.best.feasible ? next.best.objective : null,
  };
  return { taken, standing: next };
}

/** Its times add up all the turns, so that it compares with one long trial. */
export function teamOutcome(team: Team, { best }: Standing, rounds: RoundFigures[]): Outcome {
  const trace = new Trace();
  let [seconds, cpuSeconds, iterations, lowest] = [0, 0, 0, Infinity];
  for (const round of rounds) {
    seconds += round.seconds;
    cpuSeconds += round.cpuSeconds;
    iterations += round.iterations;
    if (round.objective === null || round.objective >= lowest) continue;
    lowest = round.objective;
    trace.add([Number(seconds.toFixed(4)), iterations, lowest]);
  }
  return {
    ...best,
    seconds: Number(seconds.toFixed(6)),
    cpuSeconds: Number(cpuSeconds.toFixed(6)),
    iterations,
    trace: trace.points,
    pool: [],
    clockReadings: [],
    solverVersion: versionFor(solverNamed(team.algorithm), team.problem),
  };
}
