import type { Connection } from '../../connection/connection.ts';
import { takeLaggingTeams } from '../../store/teams/find-teams.ts';
import { advanceTeam } from './advance-team.ts';
import { loadTeam } from './load-team.ts';

/** Moves on the teams that a slow or frozen worker would keep from their last rounds before a deadline. */
export async function leaveLaggards(connection: Connection): Promise<void> {
  const { db, log } = connection;
  for (const trial of await takeLaggingTeams(db)) {
    log.warn({ trial: trial.id }, 'a round is late, so its team goes on without the rest');
    const jobs = await advanceTeam(db, trial, await loadTeam(db, trial), trial.opening);
    await (await connection.queue()).add(jobs);
  }
}
