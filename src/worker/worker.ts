import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { availableParallelism, hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../connection/connection.ts';
import { consume } from '../connection/queue/consumer.ts';
import { VERSION } from '../package/version.ts';
import { reconcile } from '../producer/reconcile.ts';
import { publishSolvers } from '../store/workers/outside-solvers.ts';
import { takeRound } from '../store/workers/take-round.ts';
import { Lease } from './lease.ts';
import { nightDuties } from './night-duties.ts';
import type { Registration } from './outside/solvers-file.ts';
import { type Slot, type SlotOptions, slotLimits } from './slot.ts';
import { SolverProcess } from './solver-process.ts';
import { TrialRunner } from './trial-runner.ts';

export interface WorkerOptions extends SlotOptions {
  concurrency?: number;
  /** Seconds of silence after which this worker counts as dead. */
  lease?: number;
  healthPort?: number;
  healthHost?: string;
  /** The user's own solvers, which this process has registered. */
  outside?: Registration[];
  /** By default, a child process. */
  createSlot?: () => Slot;
}

export interface Worker {
  /** Takes no more trials, and settles when those in hand are stored. */
  drain(): Promise<void>;
  /** As `drain`, but returns the trials in hand to the queue at once. */
  handBack(): Promise<void>;
}

/** Also how soon a cancelled trial is noticed. */
const RENEWAL_SECONDS = 0.8;

function solverProcesses(options: WorkerOptions): () => Slot {
  const limits = slotLimits(options);
  return () => new SolverProcess(limits, options.outside ?? []);
}

export async function startWorker(
  connection: Connection,
  options: WorkerOptions = {},
): Promise<Worker> {
  const { db, log } = connection;
  const {
    concurrency: slots = availableParallelism(),
    lease: leaseSeconds = 30,
    outside = [],
  } = options;
  const info = {
    id: randomUUID(),
    host: hostname(),
    pid: process.pid,
    slots,
    version: VERSION,
    solvers: outside.map(({ name }) => name),
    leaseSeconds,
  };
  const runner = new TrialRunner(
    connection,
    info.id,
    options.createSlot ?? solverProcesses(options),
  );
  const lease = new Lease(db, info, runner);
  const queue = await connection.queue();
  if (options.healthPort !== undefined) {
    const { serveMonitor } = await import('./monitor.ts');
    const health = async (): Promise<{ postgres: boolean; queue: boolean }> => ({
      postgres: lease.held,
      queue: await queue.count().then(Boolean, () => false),
    });
    const address = { host: options.healthHost ?? '127.0.0.1', port: options.healthPort };
    const server = await serveMonitor({ runner, slots, health }, address);
    log.info({ port: (server.address() as AddressInfo).port }, 'serving /healthz and /metrics');
  }
  await publishSolvers(db, outside);
  await lease.dismissDeadNeighbours();
  await lease.renew();

  const onError = throttled((error) => log.warn({ error }, 'server trouble; still trying'));
  const consumer = await consume(connection.queueAddress, { slots, leaseSeconds, onError }, (job) =>
    runner.run(job.trial),
  );
  const stopped = new AbortController();
  const repeat = async (seconds: number, duty: () => Promise<void>): Promise<void> => {
    while (!stopped.signal.aborted) {
      await duty().catch((error: unknown) => stopped.signal.aborted || onError(error));
      await sleep(1000 * seconds, undefined, stopped).catch(() => undefined);
    }
  };
  const interval = Math.min(5, leaseSeconds / 4);
  const renewing = repeat(Math.min(RENEWAL_SECONDS, interval), () => lease.renew());
  void repeat(interval / 2, async () => {
    if (await takeRound(db, interval)) {
      await reconcile(connection, { interval, judgeWorkers: lease.steady });
    }
  });
  void repeat(1, nightDuties(connection, onError));
  log.info({ worker: info.id, concurrency: slots }, 'worker started');

  let draining: Promise<void> | undefined;
  const drain = async (): Promise<void> => {
    await consumer.close(() => runner.idle());
    stopped.abort();
    await Promise.all([runner.close(), renewing]);
    await lease.giveUp().catch(onError);
    log.info('worker stopped');
  };
  const drainOnce = (): Promise<void> => {
    draining ??= drain();
    return draining;
  };
  return {
    drain: drainOnce,
    handBack() {
      const drained = drainOnce();
      runner.handBackAll();
      return drained;
    },
  };
}

/** An outage raises the same error many times a second. */
function throttled(report: (error: unknown) => void): (error: unknown) => void {
  let reportedAt = -Infinity;
  return (error) => {
    if (performance.now() - reportedAt < 5000) return;
    reportedAt = performance.now();
    report(error);
  };
}
