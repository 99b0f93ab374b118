import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../connection/connection.ts';
import { WINDOW } from '../connection/queue/dispatch.ts';
import { abandonedCampaigns, markEnqueued, markEnqueuing } from '../store/campaigns/enqueuing.ts';
import { runningRaces } from '../store/races/read-race.ts';
import { queuedDispatches, returnedDispatches } from '../store/trials/dispatches.ts';
import { countEnqueued, enqueuedCampaigns } from '../store/trials/queued-trials.ts';
import { releaseCombinations } from '../store/trials/release-combinations.ts';
import { reclaimOrphans } from '../store/trials/return-trial.ts';
import { advanceRace } from './race.ts';

export interface Round {
  /** Seconds between rounds, over all workers. */
  interval: number;
  /** False while our own contact with Postgres is too fresh to blame others for their silence. */
  judgeWorkers: boolean;
}

const TOP_UP_MS = 100;

/** Makes the queue agree with Postgres. Every step is safe to repeat, and to run twice at once. */
export async function reconcile(connection: Connection, round: Round): Promise<void> {
  const { db, log } = connection;
  const orphans = round.judgeWorkers ? await reclaimOrphans(db) : [];
  if (orphans.length > 0)
    log.warn({ trials: orphans.length }, 'took back the trials of a lost worker');
  const released = await releaseCombinations(db);
  const queue = await connection.queue();
  await queue.restore([...orphans, ...released, ...(await returnedDispatches(db))]);
  for (const campaignId of await runningRaces(db)) {
    await advanceRace(connection, campaignId);
  }

  const campaigns = await lackingJobs(connection, round);
  for (const campaign of campaigns) log.info({ campaign }, 'enqueuing from Postgres');
  let unfinished = await restore(connection, campaigns);
  if (unfinished.length === 0) return;
  log.warn('Redis is short of memory, so trials are queued a few hundred at a time');
  const nextRound = performance.now() + 1000 * round.interval;
  let filled = 0;
  while (unfinished.length > 0 && performance.now() < nextRound) {
    await sleep(TOP_UP_MS, undefined, { ref: false });
    const { waiting } = await queue.count();
    filled = Math.max(filled, waiting);
    // Jobs of a lower priority may lie beneath the window, so a fall counts as much as a low level.
    if (waiting >= Math.max(WINDOW / 2, filled - WINDOW / 2)) continue;
    unfinished = await restore(connection, unfinished);
    filled = 0;
  }
}

/** The campaigns whose producer has died, and all with queued trials if the jobs are too few. */
async function lackingJobs(connection: Connection, { interval }: Round): Promise<number[]> {
  const { db } = connection;
  // Trials come and go while the queue is counted, so Postgres is asked on both sides of that.
  const before = await countEnqueued(db);
  const { waiting, active } = await (await connection.queue()).count();
  // A slow producer gets less time while the workers stand idle.
  const abandoned = await abandonedCampaigns(db, waiting === 0 ? interval / 2 : 2 * interval);
  const enough = (trials: number): boolean => waiting > 0 && waiting + active >= trials;
  if (before === 0 || enough(before) || enough(await countEnqueued(db))) return abandoned;
  return [...abandoned, ...(await enqueuedCampaigns(db))];
}

/** Adds the jobs that the campaigns lack, and gives those for which there was not room. */
async function restore(connection: Connection, campaigns: number[]): Promise<number[]> {
  const { db } = connection;
  const queue = await connection.queue();
  const unfinished = [];
  for (const id of campaigns) {
    for await (const batch of queuedDispatches(db, id)) {
      // The mark keeps other reconcilers from the same work.
      await markEnqueuing(db, id);
      if (await queue.restore(batch)) continue;
      unfinished.push(id);
      break;
    }
    await markEnqueued(db, id);
  }
  return unfinished;
}
