// What Postgres says of itself. All in SQL, as no model covers it.
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

export interface ServerFacts {
  version: string;
  fsync: string;
  /** Connections. */
  used: number;
  most: number;
  standbys: number;
  /** A commit waits for a standby. */
  synchronous: boolean;
}

export function answers(db: Database): Promise<boolean> {
  return prisma(db).$queryRaw`SELECT 1`.then(Boolean, () => false);
}

export async function readServer(db: Database): Promise<ServerFacts> {
  const [server] = await prisma(db).$queryRaw<ServerFacts[]>`
    SELECT current_setting('server_version') AS version, current_setting('fsync') AS fsync,
      (SELECT sum(numbackends)::int FROM pg_stat_database) AS used,
      current_setting('max_connections')::int AS most,
      (SELECT count(*)::int FROM pg_stat_replication) AS standbys,
      current_setting('synchronous_standby_names') <> ''
        AND current_setting('synchronous_commit') NOT IN ('off', 'local') AS synchronous`;
  return server;
}

/** Only a superuser may ask, which Gannet is on the embedded Postgres. */
export async function programFolder(db: Database): Promise<string> {
  const [{ setting }] = await prisma(db).$queryRaw<{ setting: string }[]>`
    SELECT setting FROM pg_config WHERE name = 'BINDIR'`;
  return setting;
}
