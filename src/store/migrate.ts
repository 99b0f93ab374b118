import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { packagePath } from '../package/package-path.ts';
import { INSUFFICIENT_PRIVILEGE, MissingGrant, prepareSchema } from './server/prepare-schema.ts';
import { PLACED_BY_URL } from './server/read-schemas.ts';

const FOLDER = packagePath('prisma/migrations');
/** The advisory lock that Prisma's own command line takes, so the two exclude each other. */
const PRISMA_LOCK = 72707369;
/** The first migration's first statement, which few users may run, and none needs. */
const CREATE_PUBLIC = 'CREATE SCHEMA IF NOT EXISTS "public";';
const DEADLOCK = '40P01';
/** Running workers take the tables in another order, and Postgres may end either side. */
const MOST_DEADLOCKS = 5;

/** As Prisma lays it out, so that its command line can take over at any time. */
const LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

export function bundledMigrations(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => /^\d/.test(name))
    .sort();
}

/**
 * Applies the missing migrations, all or none. Safe to call from many processes at once. In SQL, as
 * Prisma's client cannot migrate.
 */
export async function migrate(pool: pg.Pool, schema: string, deadlocks = 0): Promise<void> {
  const client = await pool.connect();
  try {
    if ((await missingMigrations(client, schema)).length > 0) await applyMissing(client, schema);
    client.release();
  } catch (error) {
    // Closing the connection rolls back.
    client.release(true);
    if (error instanceof pg.DatabaseError && error.code === DEADLOCK && deadlocks < MOST_DEADLOCKS)
      return migrate(pool, schema, deadlocks + 1);
    if (!(error instanceof pg.DatabaseError && error.code === INSUFFICIENT_PRIVILEGE)) throw error;
    throw new MissingGrant(
      `${error.message}; connect as the user that owns Gannet's tables, or have that role granted to this one: GRANT owner TO user`,
    );
  }
}

async function applyMissing(client: pg.ClientBase, schema: string): Promise<void> {
  await client.query('BEGIN');
  await client.query('SELECT pg_advisory_xact_lock($1)', [PRISMA_LOCK]);
  await prepareSchema(client, schema);
  await client.query(LEDGER);
  const missing = await missingMigrations(client, schema);
  if (schema !== 'public' || missing.length === bundledMigrations().length)
    await client.query(`COMMENT ON TABLE _prisma_migrations IS '${PLACED_BY_URL}'`);
  for (const name of missing) {
    const sql = readFileSync(join(FOLDER, name, 'migration.sql'), 'utf8');
    await client.query(sql.replace(CREATE_PUBLIC, ''));
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
    );
  }
  await client.query('COMMIT');
}

async function missingMigrations(client: pg.ClientBase, schema: string): Promise<string[]> {
  const bundled = bundledMigrations();
  const ledger = `${pg.escapeIdentifier(schema)}._prisma_migrations`;
  const found = await client.query(
    `SELECT FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
     WHERE relname = '_prisma_migrations' AND nspname = $1`,
    [schema],
  );
  if (found.rowCount === 0) return bundled;
  const { rows } = await client.query<{ name: string }>(
    `SELECT migration_name AS name FROM ${ledger} WHERE finished_at IS NOT NULL`,
  );
  const applied = rows.map(({ name }) => name);
  const unknown = applied.find((name) => !bundled.includes(name));
  if (unknown) {
    throw new Error(
      `it has the migration ${unknown} from a newer Gannet or another program: upgrade Gannet, or give it a database of its own, or a schema with ?schema=gannet`,
    );
  }
  return bundled.filter((name) => !applied.includes(name));
}
