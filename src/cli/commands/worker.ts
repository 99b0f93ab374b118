import type { Connection } from '../../connection/connection.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { schedulerOptions, type WorkerFlags, workerOptions } from '../flags/worker.ts';
import { exitSoon, onStopSignals } from '../signals.ts';

const USUAL_WAIT_SECONDS = 300;

/** In seconds from the start of the process. SLURM gives the job's end since its release 23.02. */
function slurmWallTime(): number | undefined {
  const ends = Number(process.env.SLURM_JOB_END_TIME);
  return ends > 0 ? ends - performance.timeOrigin / 1000 : undefined;
}

export const worker = defineCommand({
  name: 'worker',
  description: 'take trials until a signal drains it; a second signal hands them back',
  examples: ['--concurrency 8', '--wall-time 8h --exit-when-idle 2m'],
  options: [...workerOptions, ...schedulerOptions, ...serverOptions],
}).action(async (flags: WorkerFlags & ServerFlags & { waitForServers?: number }) => {
  (await import('../small-heap.ts')).keepHeapSmall();
  const { startWorker } = await import('../../worker/worker.ts');
  const outside = await (await import('../requests/own-solvers.ts')).ownSolvers(flags);
  const waiting = new AbortController();
  onStopSignals(() => waiting.abort());
  const work = async (connection: Connection): Promise<void> => {
    waiting.signal.throwIfAborted();
    const { wallTime = slurmWallTime() } = flags;
    const starting = startWorker(connection, { ...flags, wallTime, outside });
    onStopSignals((_, count) => {
      connection.log.info(
        count === 1 ? 'draining; a second signal hands the trials back' : 'handing back',
      );
      starting
        .then((running) => (count === 1 ? running.drain() : running.handBack()))
        .catch(() => undefined);
    });
    await (await starting).stopped;
  };
  const { signal } = waiting;
  const patience = { waitSeconds: flags.waitForServers ?? USUAL_WAIT_SECONDS, signal };
  // One that is stopped while it waits for a server has nothing to drain.
  await connected(flags, work, 'info', patience).catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  exitSoon();
});
