import type { Database } from '../database.ts';
import { LEVEL } from '../level.ts';
import { prisma } from '../prisma.ts';

export interface WorkerInfo {
  id: string;
  host: string;
  pid: number;
  slots: number;
  version: string;
  solvers: string[];
  leaseSeconds: number;
}

/**
 * Says that the worker lives and has these trials in hand. Returns those of them that have ended or
 * were cancelled. A trial that the worker has dropped unawares goes back to the queue. In SQL for
 * the server's clock, and for one round trip.
 */
export async function renewLease(
  db: Database,
  info: WorkerInfo,
  inHand: number[],
): Promise<number[]> {
  const { id, host, pid, slots, version, solvers, leaseSeconds } = info;
  const ended = await prisma(db).$queryRaw<{ id: number }[]>`
    WITH lease AS (
      INSERT INTO workers (id, host, pid, slots, version, solvers, lease_seconds, expires_at, level)
      VALUES (${id}::uuid, ${host}, ${pid}, ${slots}, ${version}, ${solvers}::text[], ${leaseSeconds},
        now() + ${leaseSeconds}::float8 * interval '1s', ${LEVEL})
      ON CONFLICT (id) DO UPDATE SET expires_at = excluded.expires_at
    ), dropped AS (
      UPDATE trials SET status = 'queued', dispatch = dispatch + 1
      WHERE status = 'running' AND worker_id = ${id}::uuid AND id <> ALL(${inHand}::int[])
        AND started_at < now() - ${leaseSeconds}::float8 * interval '1s'
    )
    -- A turn is deleted with its round.
    SELECT unnest(${inHand}::int[]) AS id
    EXCEPT SELECT id FROM trials WHERE id = ANY(${inHand}::int[]) AND status::text IN ('queued', 'running')`;
  return ended.map((trial) => trial.id);
}
