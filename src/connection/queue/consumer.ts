import { type IQueueBackend, Worker } from 'bullmq';
import type { OnError, QueueAddress } from './backend.ts';
import { openBackend } from './open-backend.ts';
import { withTimeout } from './timeout.ts';
import type { TrialJob } from './trial-queue.ts';

export interface Consumer {
  /** Holds up to this many jobs beyond one for each slot. */
  holdReady(jobs: number): void;
  /** Takes no more jobs, and lets go of the queue once `idle` has settled. */
  close(idle: () => Promise<void>): Promise<void>;
}

export async function consume(
  address: QueueAddress,
  { slots, leaseSeconds, onError }: { slots: number; leaseSeconds: number; onError: OnError },
  handle: (job: TrialJob) => Promise<void>,
): Promise<Consumer> {
  const { factory, options, release } = await openBackend(address, onError);
  const worker = new Worker<TrialJob, void, string, IQueueBackend, number, unknown>(
    address.name,
    (job) => handle(job.data),
    {
      ...options,
      concurrency: slots,
      lockDuration: 1000 * leaseSeconds,
      stalledInterval: 500 * leaseSeconds,
      // Postgres counts a trial's attempts; the queue must never give one up by itself.
      maxStalledCount: 1_000_000,
      runRetryDelay: 1000,
    },
    factory,
  );
  worker.on('error', onError);
  await worker.waitUntilReady().catch((error: unknown) => {
    void worker.close(true).catch(onError).finally(release);
    throw error;
  });
  return {
    holdReady(jobs) {
      worker.concurrency = slots + jobs;
    },
    async close(idle) {
      const closed = worker.close();
      await idle();
      await withTimeout(closed, 3000).catch(onError);
      await idle();
      release();
    },
  };
}
