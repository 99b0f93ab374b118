import {
  type BackendFactory,
  createPostgresBackend,
  createRedisBackend,
  type IQueueBackend,
  Queue,
  Worker,
} from 'bullmq';
import { Redis } from 'ioredis';

export interface QueueAddress {
  name: string;
  databaseUrl: string;
  /** Without it, BullMQ keeps the queue in Postgres. */
  redisUrl?: string;
}

/** A job carries an id and nothing else: Postgres is the truth, and the queue only dispatches. */
export interface TrialJob {
  trial: number;
}

export interface Dispatch extends TrialJob {
  /** BullMQ's: lower goes first. */
  priority: number;
}

export interface TrialQueue {
  /** Adding a job that is already there does nothing. */
  add(dispatches: Dispatch[]): Promise<void>;
  close(): Promise<void>;
}

export interface Consumer {
  /** Takes no more jobs, and settles when those in hand have ended. */
  close(): Promise<void>;
}

type OnError = (error: unknown) => void;

interface Backend {
  factory: BackendFactory<IQueueBackend, unknown>;
  connection: unknown;
  release(): void;
}

const CONNECT_TIMEOUT_MS = 6000;

async function openBackend(address: QueueAddress, onError: OnError): Promise<Backend> {
  if (!address.redisUrl) {
    return {
      factory: createPostgresBackend as Backend['factory'],
      connection: {
        connectionString: address.databaseUrl,
        connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
        migrate: true,
        max: 2,
      },
      release: () => undefined,
    };
  }
  const redis = new Redis(address.redisUrl, { lazyConnect: true, maxRetriesPerRequest: null });
  try {
    // The first error says why; the promise only says that the connection closed.
    await new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error('no answer')), CONNECT_TIMEOUT_MS).unref();
      redis.on('error', reject).connect().then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    throw error;
  }
  redis.on('error', onError);
  return {
    factory: createRedisBackend as Backend['factory'],
    connection: redis,
    release: () => redis.disconnect(),
  };
}

export async function openQueue(address: QueueAddress, onError: OnError): Promise<TrialQueue> {
  const { factory, connection, release } = await openBackend(address, onError);
  const queue = new Queue<TrialJob, void, string, TrialJob, void, string, IQueueBackend, unknown>(
    address.name,
    { connection, defaultJobOptions: { removeOnComplete: true, removeOnFail: true } },
    factory,
  );
  queue.on('error', onError);
  await queue.waitUntilReady();
  return {
    async add(dispatches) {
      await queue.addBulk(
        dispatches.map(({ trial, priority }) => ({
          name: 'trial',
          data: { trial },
          opts: { jobId: `trial-${trial}`, priority },
        })),
      );
    },
    async close() {
      await queue.close();
      release();
    },
  };
}

export async function consume(
  address: QueueAddress,
  { concurrency, onError }: { concurrency: number; onError: OnError },
  handle: (job: TrialJob) => Promise<void>,
): Promise<Consumer> {
  const { factory, connection, release } = await openBackend(address, onError);
  const worker = new Worker<TrialJob, void, string, IQueueBackend, number, unknown>(
    address.name,
    (job) => handle(job.data),
    { connection, concurrency },
    factory,
  );
  worker.on('error', onError);
  await worker.waitUntilReady();
  return {
    async close() {
      await worker.close();
      release();
    },
  };
}
