// What a new connection asks. Not through Prisma, which is only given connections that have passed.
import type pg from 'pg';

export interface Standing {
  pid: number;
  /** It tells one running server from another at the same address. */
  startedAt: string;
  standby: boolean;
  readOnly: boolean;
  /** The schemas of the search path that exist. */
  path: string[];
}

export async function readStanding(client: pg.Client): Promise<Standing> {
  const { rows } = await client.query<Standing>(`
    SELECT pg_backend_pid() AS pid, extract(epoch FROM pg_postmaster_start_time())::text AS "startedAt",
      pg_is_in_recovery() AS standby, current_setting('transaction_read_only')::bool AS "readOnly",
      current_schemas(false)::text[] AS path`);
  return rows[0];
}

export interface Activity {
  /** The processes that have a query, or had one so lately that its answer may be on the way. */
  working: number[];
  /** Whether any query of this user's has been running for a while. */
  anySlow: boolean;
}

/** A state that the user may not see counts as work. */
export async function readActivity(client: pg.Client): Promise<Activity> {
  const { rows } = await client.query<Activity>(`
    SELECT
      ARRAY(SELECT pid FROM pg_stat_activity
        WHERE (state LIKE 'idle%' AND state_change < now() - interval '2s') IS NOT TRUE) AS working,
      EXISTS (SELECT FROM pg_stat_activity
        WHERE datname = current_database() AND usename = session_user
          AND (state LIKE 'idle%' OR query_start > now() - interval '1s') IS NOT TRUE) AS "anySlow"`);
  return rows[0];
}
