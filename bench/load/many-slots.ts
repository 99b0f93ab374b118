import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '../../src/connection/connection.ts';
import { type Outcome, runTrial } from '../../src/solvers/run-trial.ts';
import type { Slot } from '../../src/worker/slot.ts';
import { startWorker } from '../../src/worker/worker.ts';
import { ALL_ENDED, type Cluster } from '../cluster.ts';
import { TINY } from './tiny-trials.ts';

const SLOTS = 500;
const SECONDS = 5;
const ROUNDS = 10;

/** A real worker whose slots sleep instead of solving. Its start-up counts as idle time. */
export async function manySlots(cluster: Cluster): Promise<Record<string, number>> {
  await cluster.gannet('submit', ...TINY, '--trials', SLOTS * ROUNDS);
  const { DATABASE_URL: databaseUrl, REDIS_URL: redisUrl } = cluster.env;
  const connection = await connect({ databaseUrl, redisUrl, home: '', logLevel: 'warn' });
  const starts: number[] = [];
  let outcome: Promise<Outcome> | undefined;
  const sleeper: Slot = {
    solve(trial) {
      starts.push(Date.now());
      outcome ??= runTrial(trial);
      return Promise.all([outcome, sleep(1000 * SECONDS)]).then(([result]) => result);
    },
    combine: () => Promise.reject(new Error('these trials are not combined')),
    takeTurn: () => Promise.reject(new Error('these trials do not cooperate')),
    close: () => Promise.resolve(),
  };
  const began = Date.now();
  const worker = await startWorker(connection, { concurrency: SLOTS, createSlot: () => sleeper });
  await cluster.until(ALL_ENDED, 1000);
  const [{ ended, connections }] = await cluster.sql<{ ended: Date; connections: number }>(`
    SELECT max(finished_at) AS ended,
      (SELECT count(*)::int FROM pg_stat_activity WHERE application_name = 'gannet') AS connections
    FROM runs`);
  await worker.drain();
  await connection.close();
  // Once the last trial has started, there is no work for a slot that falls free.
  const emptied = starts[starts.length - 1];
  const busy = starts.reduce((sum, start) => sum + Math.min(1000 * SECONDS, emptied - start), 0);
  return {
    busyPercent: (100 * busy) / (SLOTS * (emptied - began)),
    busyPercentToTheEnd: (100 * 1000 * SECONDS * ROUNDS) / (ended.getTime() - began),
    connections,
  };
}
