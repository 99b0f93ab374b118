import type { Connection } from '../connection/connection.ts';
import type { JobKey } from '../queue/dispatch.ts';

const BATCH = 500;

/** Ends a campaign's unfinished trials, and returns how many. Workers notice within a second. */
export async function cancel(connection: Connection, campaignId: number): Promise<number> {
  const { db, log } = connection;
  const cancelled = await db.$queryRaw<(JobKey & { combines: boolean })[]>`
    UPDATE trials SET status = 'cancelled'
    WHERE campaign_id = ${campaignId} AND status IN ('waiting', 'queued', 'running')
    RETURNING id AS trial, dispatch, seed IS NULL AS combines`;
  try {
    for (let first = 0; first < cancelled.length; first += BATCH) {
      await (await connection.queue()).remove(cancelled.slice(first, first + BATCH));
    }
  } catch (error) {
    log.warn(
      { error, campaign: campaignId },
      'cancelled jobs stay in the queue; workers will skip them',
    );
  }
  return cancelled.filter(({ combines }) => !combines).length;
}
