import { type IQueueBackend, Queue } from 'bullmq';
import type { Dispatch, JobKey } from '../../store/trials/dispatches.ts';
import type { OnError, QueueAddress } from './backend.ts';
import { jobId, jobPriority } from './dispatch.ts';
import { openBackend } from './open-backend.ts';
import { withTimeout } from './timeout.ts';

/** A job carries an id and nothing else: Postgres is the truth, and the queue only dispatches. */
export interface TrialJob {
  trial: number;
}

export interface TrialQueue {
  /** Adding a job that is already there does nothing. */
  add(dispatches: Dispatch[]): Promise<void>;
  remove(jobs: JobKey[]): Promise<void>;
  count(): Promise<{ waiting: number; active: number }>;
  close(): Promise<void>;
}

/** Long enough for a whole batch on a busy server. */
const BATCH_TIMEOUT_MS = 30_000;

export async function openQueue(address: QueueAddress, onError: OnError): Promise<TrialQueue> {
  const { factory, options, release } = await openBackend(address, onError);
  const queue = new Queue<TrialJob, void, string, TrialJob, void, string, IQueueBackend, unknown>(
    address.name,
    {
      ...options,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      // Nothing reads the events, and Redis would keep the last 10,000.
      streams: { events: { maxLen: 100 } },
    },
    factory,
  );
  queue.on('error', onError);
  await queue.waitUntilReady();
  return {
    async add(dispatches) {
      if (dispatches.length === 0) return;
      const jobs = dispatches.map((dispatch) => ({
        name: 'trial',
        data: { trial: dispatch.trial },
        opts: { jobId: jobId(dispatch), priority: jobPriority(dispatch) },
      }));
      await withTimeout(queue.addBulk(jobs), BATCH_TIMEOUT_MS);
    },
    async remove(jobs) {
      const removals = jobs.map((job) => queue.remove(jobId(job)));
      await withTimeout(Promise.all(removals), BATCH_TIMEOUT_MS);
    },
    async count() {
      const counts = await withTimeout(queue.getJobCounts('waiting', 'prioritized', 'active'));
      return { waiting: counts.waiting + counts.prioritized, active: counts.active };
    },
    async close() {
      await withTimeout(queue.close(), 2000).catch(onError);
      release();
    },
  };
}
