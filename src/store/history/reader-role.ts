import pg from 'pg';
import { ownRelations } from './own-relations.ts';

export const READER = 'gannet_reader';
/** Two commands may share at once, and a role cannot be altered by both. */
const READER_LOCK = 72707370;

/** Makes or renews a login that can read Gannet's tables and views and no more. It ends the client. */
export async function admitReader(
  client: pg.Client,
  { password, seconds }: { password: string; seconds: number },
): Promise<void> {
  try {
    await client.query('BEGIN');
    await client.query('SELECT pg_advisory_xact_lock($1)', [READER_LOCK]);
    const known = await client.query('SELECT FROM pg_roles WHERE rolname = $1', [READER]);
    await client.query(`
      ${known.rowCount ? 'ALTER' : 'CREATE'} ROLE ${READER} LOGIN PASSWORD ${pg.escapeLiteral(password)};
      ALTER ROLE ${READER} SET default_transaction_read_only = on;
      ALTER ROLE ${READER} SET statement_timeout = ${Math.ceil(1000 * seconds)};
      GRANT SELECT ON ${ownRelations().map(pg.escapeIdentifier).join(', ')} TO ${READER};
      COMMIT`);
  } finally {
    await client.end();
  }
}
