import type { BackendFactory, IQueueBackend } from 'bullmq';
import type { PostgresServer } from '../postgres/server.ts';
import type { Upkeep } from './redis-upkeep.ts';

export interface QueueAddress {
  name: string;
  /** Starts every Redis key. */
  prefix?: string;
  databaseUrl: string;
  server: PostgresServer;
  /** The schema of Gannet's own tables. */
  schema: string;
  /** Without it, BullMQ keeps the queue in Postgres. */
  redisUrl?: string;
}

export type OnError = (error: unknown) => void;

export interface Backend {
  factory: BackendFactory<IQueueBackend, unknown>;
  options: { connection: unknown; prefix?: string };
  /** Only Redis runs out of memory, or evicts. */
  upkeep?: Upkeep;
  release(): void;
}
