import type pg from 'pg';

export const INSUFFICIENT_PRIVILEGE = '42501';

/** The user lacks a right. Its message has the statement that grants it. */
export class MissingGrant extends Error {}

interface Rights {
  /** Each quoted as SQL needs it. */
  user: string;
  database: string;
  schema: string;
  /** Null if there is no such schema. */
  inSchema: boolean | null;
  inDatabase: boolean;
}

/**
 * Sees that the schema exists and takes new tables. "CREATE SCHEMA IF NOT EXISTS" would not do, as
 * it needs the right to create schemas even where it creates none.
 */
export async function prepareSchema(client: pg.ClientBase, name: string): Promise<void> {
  const { rows } = await client.query<Rights>(
    `SELECT quote_ident(current_user) AS user, quote_ident(current_database()) AS database,
       quote_ident($1::text) AS schema,
       (SELECT has_schema_privilege(oid, 'CREATE') AND has_schema_privilege(oid, 'USAGE')
         FROM pg_namespace WHERE nspname = $1::text) AS "inSchema",
       has_database_privilege(current_database(), 'CREATE') AS "inDatabase"`,
    [name],
  );
  const [{ user, database, schema, inSchema, inDatabase }] = rows;
  if (inSchema) return;
  if (inSchema === false) {
    throw new MissingGrant(
      `the user ${user} may not create tables in the schema ${schema}; have its owner run, in the database ${database}: GRANT USAGE, CREATE ON SCHEMA ${schema} TO ${user}`,
    );
  }
  if (!inDatabase) {
    throw new MissingGrant(
      `the user ${user} may not create the schema ${schema}; have the database's owner run either GRANT CREATE ON DATABASE ${database} TO ${user} or, in that database, CREATE SCHEMA ${schema} AUTHORIZATION ${user}`,
    );
  }
  await client.query(`CREATE SCHEMA ${schema}`);
}
