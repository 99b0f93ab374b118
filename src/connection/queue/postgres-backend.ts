import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  assertSchemaCompatibility,
  DEFAULT_SCHEMA,
  LATEST_SCHEMA_VERSION,
  type PgPool,
  type PgQueryable,
  PostgresConnection,
  PostgresQueueBackend,
  runMigrations,
  SchemaMigrationRequiredError,
} from 'bullmq';
import { DatabaseError, type Pool } from '../../store/server/driver.ts';
import { INSUFFICIENT_PRIVILEGE, prepareSchema } from '../../store/server/prepare-schema.ts';
import { openPool } from '../postgres/pool.ts';
import type { Backend, QueueAddress } from './backend.ts';

const CONNECTIONS = 2;
const POLL_MS = 500;
/** What BullMQ takes as a schema's name, less the length of our prefix. */
const PLAIN_NAME = /^[a-z\d_]{1,56}$/;

/** Each Gannet in a database has a queue of its own, which only its user need own. */
export function queueSchema(schema: string): string {
  if (schema === 'public') return DEFAULT_SCHEMA;
  const hash = createHash('sha256').update(schema).digest('hex').slice(0, 12);
  return `${DEFAULT_SCHEMA}_${PLAIN_NAME.test(schema) ? schema : hash}`;
}

/** On our own pool, as BullMQ's knows one host, and sets its schema in a way that poolers refuse. */
export async function postgresBackend(address: QueueAddress): Promise<Backend> {
  const { server } = address;
  const schema = queueSchema(address.schema);
  const size = Math.min(server.address.connectionLimit ?? CONNECTIONS, CONNECTIONS);
  const pool = openPool(server, { schema, size });
  await migrateQueue(pool, schema).catch((error: unknown) => {
    void pool.end();
    throw error;
  });
  // BullMQ takes a connection for good, to listen on; that one must not count against the pool.
  const listeners = openPool(server, { schema, size: 1 });
  const queuePool = Object.assign(listeners, { query: pool.query }) as PgPool;

  class Migrated extends PostgresConnection {
    override readonly schema = schema;
    override async waitUntilReady(): Promise<void> {}
  }
  class Listening extends PostgresQueueBackend {
    /** No notification comes through a pooler, so there the worker looks again after a pause. */
    override waitForJob(seconds: number): ReturnType<PostgresQueueBackend['waitForJob']> {
      return server.latest?.pooled ? sleep(POLL_MS, null) : super.waitForJob(seconds);
    }
  }
  const factory: Backend['factory'] = (name, options) =>
    new Listening(new Migrated(queuePool), name, { ...options, connection: queuePool });
  return {
    factory,
    options: { connection: queuePool },
    release: () => void Promise.all([pool.end(), listeners.end()]),
  };
}

async function migrateQueue(pool: Pool, schema: string): Promise<void> {
  const version = await assertSchemaCompatibility(pool as PgQueryable, schema).catch((error) => {
    // If a right is missing, the attempt to migrate says which.
    const refused = error instanceof DatabaseError && error.code === INSUFFICIENT_PRIVILEGE;
    if (refused || error instanceof SchemaMigrationRequiredError) return 0;
    throw error;
  });
  if (version >= LATEST_SCHEMA_VERSION) return;
  const client = await pool.connect();
  // BullMQ's own way to make its schema needs a right that the schema's owner may lack.
  const query = (text: string, values?: unknown[]): Promise<unknown> =>
    text.startsWith('CREATE SCHEMA') ? prepareSchema(client, schema) : client.query(text, values);
  await runMigrations({ query } as PgQueryable, schema).finally(() => client.release());
}
