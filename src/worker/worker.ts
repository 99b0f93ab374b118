import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../connection/connection.ts';
import { consume } from '../connection/queue/consumer.ts';
import { wholeCores } from '../package/cores.ts';
import { VERSION } from '../package/version.ts';
import { reconcile } from '../producer/reconcile.ts';
import { publishSolvers } from '../store/workers/outside-solvers.ts';
import { takeRound } from '../store/workers/take-round.ts';
import { warnOfCrowding } from './crowding.ts';
import { idleCheck } from './idle-check.ts';
import { Lease } from './lease.ts';
import { nightDuties } from './night-duties.ts';
import type { Registration } from './outside/solvers-file.ts';
import { type Slot, type SlotOptions, slotLimits } from './slot.ts';
import { Slots } from './slots.ts';
import { SolverProcess } from './solver-process.ts';
import { TrialRunner } from './trial-runner.ts';
import { WallTime } from './wall-time.ts';

export interface WorkerOptions extends SlotOptions {
  concurrency?: number;
  /** Seconds of silence after which this worker counts as dead. */
  lease?: number;
  /** It leaves after this many seconds with no trial. */
  exitWhenIdle?: number;
  /** It has left this many seconds after the start of the process. */
  wallTime?: number;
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
  /** Settles once it has stopped, by itself or as it was told. */
  stopped: Promise<void>;
}

/** Also how soon a cancelled trial is noticed. */
const RENEWAL_SECONDS = 0.8;
/** How often it looks whether it should leave. */
const LOOK_SECONDS = 0.25;

function solverProcesses(options: WorkerOptions): () => Slot {
  const limits = slotLimits(options);
  return () => new SolverProcess(limits, options.outside ?? []);
}

export async function startWorker(
  connection: Connection,
  options: WorkerOptions = {},
): Promise<Worker> {
  const { db, log } = connection;
  const { concurrency = wholeCores(), lease: leaseSeconds = 30, outside = [] } = options;
  const info = {
    id: randomUUID(),
    host: hostname(),
    pid: process.pid,
    slots: concurrency,
    version: VERSION,
    solvers: outside.map(({ name }) => name),
    leaseSeconds,
  };
  const leaving = new AbortController();
  const leave = (): void => leaving.abort();
  const wallTime =
    options.wallTime === undefined
      ? undefined
      : new WallTime(options.wallTime, (neededSeconds) => {
          if (!leaving.signal.aborted)
            log.info({ neededSeconds }, 'the queued trials do not fit its wall time, so leaving');
          leave();
        });
  const slots = new Slots(concurrency, options.createSlot ?? solverProcesses(options));
  const runner = new TrialRunner(connection, info.id, slots, wallTime);
  const lease = new Lease(db, info, runner);
  const queue = await connection.queue();
  if (options.healthPort !== undefined) {
    const { serveMonitor } = await import('./monitor.ts');
    const health = async (): Promise<{ postgres: boolean; queue: boolean }> => ({
      postgres: lease.held,
      queue: await queue.count().then(Boolean, () => false),
    });
    const address = { host: options.healthHost ?? '127.0.0.1', port: options.healthPort };
    const server = await serveMonitor(
      { runner, slots: concurrency, busySlots: () => slots.busy, health },
      address,
    );
    log.info({ port: (server.address() as AddressInfo).port }, 'serving /healthz and /metrics');
  }
  await connection.reach('Postgres', async () => {
    await publishSolvers(db, outside);
    await lease.dismissDeadNeighbours();
    await lease.renew();
    if (!options.createSlot) await warnOfCrowding(connection, info);
  });

  const onError = throttled((error) => log.warn({ error }, 'server trouble; still trying'));
  const { queueAddress } = connection;
  const consumer = await connection.reach(queueAddress.redisUrl ? 'Redis' : 'Postgres', () =>
    consume(queueAddress, { slots: concurrency, leaseSeconds, onError }, (job) =>
      runner.run(job.trial),
    ),
  );
  slots.on('ready', consumer.holdReady);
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
  if (options.exitWhenIdle !== undefined) {
    const check = idleCheck(options.exitWhenIdle, { runner, slots, lease, log }, leave);
    void repeat(LOOK_SECONDS, async () => (leaving.signal.aborted ? undefined : check()));
  }
  if (wallTime)
    void repeat(LOOK_SECONDS, async () => {
      if (performance.now() < wallTime.endsAt) return;
      if (!leaving.signal.aborted) log.info('its wall time is up, so leaving');
      leave();
      runner.handBackAll();
    });
  log.info({ worker: info.id, concurrency }, 'worker started');

  const drain = async (): Promise<void> => {
    if (!leaving.signal.aborted) await once(leaving.signal, 'abort');
    await consumer.close(() => runner.idle());
    stopped.abort();
    await Promise.all([slots.close(), renewing]);
    await lease.giveUp().catch(onError);
    log.info('worker stopped');
  };
  const drained = drain();
  return {
    stopped: drained,
    drain() {
      leave();
      return drained;
    },
    handBack() {
      leave();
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
