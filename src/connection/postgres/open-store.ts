import { type Database, openDatabase } from '../../store/database.ts';
import type { Pool } from '../../store/server/driver.ts';
import { installationId } from '../../store/server/installation.ts';
import { readSchemas } from '../../store/server/read-schemas.ts';
import { chooseSchema } from './choose-schema.ts';
import { openPool } from './pool.ts';
import type { PostgresServer } from './server.ts';

/** Each statement is short, so a few connections serve hundreds of slots. */
const CONNECTIONS = 4;

export interface Store {
  db: Database;
  schema: string;
  schemaWarning?: string;
  installation: string;
}

/** Finds Gannet's schema and brings it up to date, all on one connection, which the pool keeps. */
export async function openStore(server: PostgresServer): Promise<Store> {
  const { address } = server;
  const first = await server.open();
  let pool: Pool | undefined;
  try {
    const path = first.standing?.path ?? [];
    const { schema, warning } = chooseSchema(address, path, await readSchemas(first));
    await first.use(schema);
    const size = address.connectionLimit ?? CONNECTIONS;
    pool = openPool(server, { schema, size, first });
    const db = await openDatabase(pool, schema);
    return { db, schema, schemaWarning: warning, installation: await installationId(db) };
  } catch (error) {
    await (pool ?? first).end();
    throw error;
  }
}
