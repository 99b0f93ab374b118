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

/** The server's processes that have a query, or had one so lately that its answer may be on the way. */
export async function workingBackends(client: pg.Client): Promise<Set<number>> {
  const { rows } = await client.query<{ pid: number }>(`
    SELECT pid FROM pg_stat_activity
    WHERE (state LIKE 'idle%' AND state_change < now() - interval '2s') IS NOT TRUE`);
  return new Set(rows.map(({ pid }) => pid));
}
