import { availableParallelism } from 'node:os';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

export const worker = defineCommand({
  name: 'worker',
  description: 'take trials from the queue until stopped',
  examples: ['--concurrency 8'],
  options: [...shared.workerOptions, ...shared.serverOptions],
}).action(async (flags: shared.WorkerFlags & shared.ServerFlags) => {
  const { startWorker } = await import('../../worker/worker.ts');
  const stopped = new Promise((resolve) =>
    process.once('SIGTERM', resolve).once('SIGINT', resolve),
  );
  await connected(
    flags,
    async (connection) => {
      const running = await startWorker(connection, flags.concurrency ?? availableParallelism());
      await stopped;
      await running.drain();
    },
    'info',
  );
});
