import type { Connection } from '../connection/connection.ts';
import { cancelRace } from '../store/races/update-race.ts';
import { cancelTrials } from '../store/trials/cancel-trials.ts';
import { withRetry } from '../store/with-retry.ts';

const BATCH = 500;

/** Ends a campaign's unfinished trials, and returns how many. Workers notice within a second. */
export async function cancel(connection: Connection, campaignId: number): Promise<number> {
  const { db, log } = connection;
  // First, or a race could issue more trials behind this.
  await cancelRace(db, campaignId);
  // It can lose a deadlock to a worker that is storing several runs.
  const { trials, jobs } = await withRetry(db, () => cancelTrials(db, campaignId), {
    signal: AbortSignal.timeout(8000),
  });
  try {
    for (let first = 0; first < jobs.length; first += BATCH) {
      await (await connection.queue()).remove(jobs.slice(first, first + BATCH));
    }
  } catch (error) {
    log.warn(
      { error, campaign: campaignId },
      'cancelled jobs stay in the queue; workers will skip them',
    );
  }
  return trials;
}
