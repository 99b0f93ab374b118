// Not through Prisma, which must be told the schema before its first query.
import type pg from 'pg';

/** The comment on a ledger that is where its URL said, which in release 1.0 it need not be. */
export const PLACED_BY_URL = 'Gannet keeps this history in the schema that its URL asked for';

export interface History {
  schema: string;
  fromFirstRelease: boolean;
}

export interface Schemas {
  user: string;
  names: string[];
  /** The schemas with Gannet's tables, of those that the user may read. */
  histories: History[];
}

export async function readSchemas(client: pg.Client): Promise<Schemas> {
  const { rows } = await client.query<Schemas>(
    `SELECT current_user AS user, ARRAY(SELECT nspname::text FROM pg_namespace) AS names, ARRAY(
       SELECT json_build_object('schema', nspname,
         'fromFirstRelease', obj_description(ledger.oid, 'pg_class') IS DISTINCT FROM $1)
       FROM pg_class ledger JOIN pg_namespace n ON n.oid = ledger.relnamespace
       WHERE ledger.relname = '_prisma_migrations' AND has_table_privilege(ledger.oid, 'SELECT')
         AND EXISTS (SELECT FROM pg_class WHERE relname = 'installation' AND relnamespace = n.oid)
       ORDER BY nspname) AS histories`,
    [PLACED_BY_URL],
  );
  return rows[0];
}
