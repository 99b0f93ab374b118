import type { BackendFactory, IQueueBackend } from 'bullmq';

export interface QueueAddress {
  name: string;
  /** Starts every Redis key. */
  prefix?: string;
  databaseUrl: string;
  /** Without it, BullMQ keeps the queue in Postgres. */
  redisUrl?: string;
}

export type OnError = (error: unknown) => void;

export interface Backend {
  factory: BackendFactory<IQueueBackend, unknown>;
  options: { connection: unknown; prefix?: string };
  release(): void;
}
