import { cpus, hostname } from 'node:os';
import type { Connection } from '../connection/connection.ts';
import { describeError } from '../connection/secrets.ts';
import { consume, type TrialJob } from '../queue/trial-queue.ts';
import { claimTrial } from '../store/claim-trial.ts';
import { storeRun } from '../store/store-run.ts';
import { ExperimentCache } from './experiment-cache.ts';
import { SolverProcess } from './solver-process.ts';

export interface Worker {
  /** Takes no more trials, and settles when those in hand are stored. */
  drain(): Promise<void>;
}

export async function startWorker(connection: Connection, concurrency: number): Promise<Worker> {
  const { db, log } = connection;
  const machine = { host: hostname(), cpuModel: cpus()[0]?.model.trim() ?? 'unknown' };
  const experiments = new ExperimentCache(db);
  const idle: SolverProcess[] = [];

  async function handle(job: TrialJob): Promise<void> {
    const claim = await claimTrial(db, job.trial);
    if (!claim) return;
    const ids = { campaign: claim.campaignId, trial: claim.id };
    const solver = idle.pop() ?? new SolverProcess();
    try {
      const { configuration, problem } = await experiments.get(claim.experimentId);
      const trial = { ...configuration, problem, seed: claim.seed };
      const outcome = await solver.run(trial, new AbortController().signal);
      await storeRun(db, claim.id, { ...outcome, ...machine });
      log.info({ ...ids, objective: outcome.objective }, 'run stored');
    } catch (error) {
      log.error({ ...ids, error }, 'trial failed');
      await db.trial.updateMany({
        where: { id: claim.id, status: 'running' },
        data: { status: 'failed', error: describeError(error) },
      });
    } finally {
      idle.push(solver);
    }
  }

  await connection.queue();
  const onError = (error: unknown): void => log.warn({ error }, 'queue error');
  const consumer = await consume(connection.queueAddress, { concurrency, onError }, handle);
  log.info({ concurrency }, 'worker started');
  return {
    async drain() {
      await consumer.close();
      await Promise.all(idle.map((solver) => solver.close()));
    },
  };
}
