import { type IQueueBackend, Queue } from 'bullmq';
import type { Dispatch, JobKey } from '../../store/trials/dispatches.ts';
import type { OnError, QueueAddress } from './backend.ts';
import { jobId, jobPriority, WINDOW } from './dispatch.ts';
import { openBackend } from './open-backend.ts';
import { KEPT_EVENTS, type Upkeep } from './redis-upkeep.ts';
import { withTimeout } from './timeout.ts';

/** A job carries an id and nothing else: Postgres is the truth, and the queue only dispatches. */
export interface TrialJob {
  trial: number;
}

export interface TrialQueue {
  /**
   * Adding a job that is already there does nothing. False if Redis is short of memory, and some
   * were left for the reconciler to add as the queue drains.
   */
  add(dispatches: Dispatch[]): Promise<boolean>;
  /** As `add`, for jobs of which Redis may have lost a part. */
  restore(dispatches: Dispatch[]): Promise<boolean>;
  remove(jobs: JobKey[]): Promise<void>;
  count(): Promise<{ waiting: number; active: number }>;
  close(): Promise<void>;
}

/** Long enough for a whole batch on a busy server. */
const BATCH_TIMEOUT_MS = 30_000;

export async function openQueue(address: QueueAddress, onError: OnError): Promise<TrialQueue> {
  const { name } = address;
  const { factory, options, upkeep, release } = await openBackend(address, onError);
  const queue = new Queue<TrialJob, void, string, TrialJob, void, string, IQueueBackend, unknown>(
    name,
    {
      ...options,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: KEPT_EVENTS } },
    },
    factory,
  );
  const close = async (): Promise<void> => {
    await withTimeout(queue.close(), 2000).catch(onError);
    release();
  };
  queue.on('error', onError);
  await withTimeout(queue.waitUntilReady(), BATCH_TIMEOUT_MS).catch(async (error: unknown) => {
    await close();
    throw error;
  });

  /** A full Redis takes a job that is marked as one of the window. */
  const put = async (dispatches: Dispatch[], mark?: { window: true }): Promise<void> => {
    if (dispatches.length === 0) return;
    await queue.addBulk(
      dispatches.map((dispatch) => ({
        name: 'trial',
        data: { trial: dispatch.trial, ...mark },
        opts: { jobId: jobId(dispatch), priority: jobPriority(dispatch) },
      })),
    );
  };
  const lacking = async (dispatches: Dispatch[]): Promise<Dispatch[]> => {
    if (!upkeep || dispatches.length === 0) return dispatches;
    const ids = new Set(await upkeep.lacking(name, dispatches.map(jobId)));
    return dispatches.filter((dispatch) => ids.has(jobId(dispatch)));
  };
  /** Only the jobs ahead count against a newcomer, so that priorities hold. */
  const fillWindow = async ({ ahead }: Upkeep, dispatches: Dispatch[]): Promise<boolean> => {
    let all = true;
    for (const priority of [...new Set(dispatches.map(jobPriority))].sort((a, b) => a - b)) {
      const room = WINDOW - (await ahead(name, priority));
      if (room <= 0) return false;
      const equals = await lacking(dispatches.filter((job) => jobPriority(job) === priority));
      await put(equals.slice(0, room), { window: true });
      all &&= equals.length <= room;
    }
    return all;
  };
  const add = async (dispatches: Dispatch[], sift?: typeof lacking): Promise<boolean> => {
    if (dispatches.length === 0) return true;
    if (upkeep && (await upkeep.crowded(name))) return fillWindow(upkeep, dispatches);
    try {
      await put(sift ? await sift(dispatches) : dispatches);
      return true;
    } catch (error) {
      if (upkeep && /\bOOM\b/.test(String(error))) return fillWindow(upkeep, dispatches);
      throw error;
    }
  };

  return {
    add: (dispatches) => withTimeout(add(dispatches), BATCH_TIMEOUT_MS),
    restore: (dispatches) => withTimeout(add(dispatches, lacking), BATCH_TIMEOUT_MS),
    async remove(jobs) {
      const removals = jobs.map((job) => queue.remove(jobId(job)));
      await withTimeout(Promise.all(removals), BATCH_TIMEOUT_MS);
    },
    async count() {
      const counts = await withTimeout(queue.getJobCounts('waiting', 'prioritized', 'active'));
      return { waiting: counts.waiting + counts.prioritized, active: counts.active };
    },
    close,
  };
}
