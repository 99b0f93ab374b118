import { type IQueueBackend, Queue } from 'bullmq';
import type { OnError, QueueAddress } from './backend.ts';
import { openBackend } from './open-backend.ts';
import { withTimeout } from './timeout.ts';

/** One that takes longer is left half dropped, and the next call goes on from there. */
const DROP_TIMEOUT_MS = 60_000;

/** Deletes a queue that nobody uses, with all its jobs. */
export async function dropQueue(address: QueueAddress, onError: OnError): Promise<void> {
  const { factory, options, release } = await openBackend(address, onError);
  const queue = new Queue<void, void, string, void, void, string, IQueueBackend, unknown>(
    address.name,
    options,
    factory,
  );
  queue.on('error', onError);
  try {
    await withTimeout(queue.obliterate({ force: true }), DROP_TIMEOUT_MS);
  } finally {
    await withTimeout(queue.close()).catch(onError);
    release();
  }
}
