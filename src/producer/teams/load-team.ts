import type { Problem } from '../../problem/problem.ts';
import type { Team } from '../../solvers/cooperation/team.ts';
import type { Database } from '../../store/database.ts';
import { loadExperiment, type StoredExperiment } from '../../store/experiments/load-experiment.ts';
import { loadProblem } from '../../store/experiments/load-problem.ts';
import type { TeamTrial } from '../../store/teams/find-teams.ts';

export function teamOf(experiment: StoredExperiment, problem: Problem, seed: number): Team {
  const { configuration, start, cooperating, rounds } = experiment;
  return { ...configuration, problem, seed, start, trials: cooperating ?? 1, rounds: rounds ?? 1 };
}

export async function loadTeam(db: Database, { experimentId, seed }: TeamTrial): Promise<Team> {
  const experiment = await loadExperiment(db, experimentId);
  return teamOf(experiment, await loadProblem(db, experiment.instanceHash), seed);
}
