import type { Connection } from '../../connection/connection.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { type WorkerFlags, workerOptions } from '../flags/worker.ts';
import { exitSoon, onStopSignals } from '../signals.ts';

export const worker = defineCommand({
  name: 'worker',
  description: 'take trials until a signal drains it; a second signal hands them back',
  examples: ['--concurrency 8'],
  options: [...workerOptions, ...serverOptions],
}).action(async (flags: WorkerFlags & ServerFlags) => {
  const { startWorker } = await import('../../worker/worker.ts');
  const outside = await (await import('../requests/own-solvers.ts')).ownSolvers(flags);
  const work = async (connection: Connection): Promise<void> => {
    const starting = startWorker(connection, { ...flags, outside });
    const stopped = new Promise<void>((resolve) => {
      onStopSignals((_, count) => {
        connection.log.info(
          count === 1 ? 'draining; a second signal hands the trials back' : 'handing back',
        );
        resolve(starting.then((running) => (count === 1 ? running.drain() : running.handBack())));
      });
    });
    await Promise.all([starting, stopped]);
  };
  await connected(flags, work, 'info');
  exitSoon();
});
