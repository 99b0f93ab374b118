import type { Connection } from '../connection/connection.ts';
import { markEnqueued, markEnqueuing } from '../store/campaigns/enqueuing.ts';
import { queuedDispatches } from '../store/trials/dispatches.ts';

/** Adds a job for each queued trial. Safe to repeat; if it stops halfway, a reconciler goes on. */
export async function enqueueCampaign(connection: Connection, id: number): Promise<void> {
  const { db, log } = connection;
  const queue = await connection.queue();
  // The next batch is read while the queue takes this one.
  let adding = Promise.resolve(true);
  for await (const batch of queuedDispatches(db, id)) {
    await markEnqueuing(db, id);
    if (!(await adding)) break;
    adding = queue.add(batch);
    // Its failure is raised when its turn to be awaited comes.
    adding.catch(() => undefined);
  }
  if (!(await adding))
    log.warn(
      { campaign: id },
      'Redis is short of memory, so the workers will enqueue the rest as they go',
    );
  await markEnqueued(db, id);
}
