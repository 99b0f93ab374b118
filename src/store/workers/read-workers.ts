import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { isoTime } from '../iso-time.ts';
import { prisma } from '../prisma.ts';

export interface LiveWorker {
  id: string;
  host: string;
  pid: number;
  slots: number;
  version: string;
  /** A newer Gannet has upgraded the database since it started, so some work is kept from it. */
  outdated: boolean;
  startedAt: string;
  trials: {
    id: number;
    campaign: number;
    instance: string;
    seed: number | null;
    seconds: number;
  }[];
}

/** In SQL for the server's clock. */
export function readWorkers(db: Database): Promise<LiveWorker[]> {
  return prisma(db).$queryRaw<LiveWorker[]>`
    SELECT id, host, pid, slots, version, level < (SELECT level FROM installation) AS outdated,
      ${isoTime(Prisma.sql`started_at`)} AS "startedAt",
      (SELECT coalesce(json_agg(json_build_object(
          'id', t.id, 'campaign', t.campaign_id, 'instance', e.instance_name, 'seed', t.seed,
          'seconds', round(extract(epoch FROM now() - t.started_at), 1)) ORDER BY t.id), '[]')
        FROM trials t JOIN experiments e ON e.id = t.experiment_id
        WHERE t.status = 'running' AND t.worker_id = workers.id) AS trials
    FROM workers WHERE expires_at > now() ORDER BY started_at`;
}

/** In SQL for the server's clock. */
export async function anyWorkerAlive(db: Database): Promise<boolean> {
  const alive = await prisma(db).$queryRaw<
    unknown[]
  >`SELECT 1 FROM workers WHERE expires_at > now() LIMIT 1`;
  return alive.length > 0;
}

/**
 * Whether there are live workers, and all are too old for this campaign, or without one for the
 * schedules. In SQL for the server's clock.
 */
export async function onlyOutdatedWorkers(db: Database, campaignId?: number): Promise<boolean> {
  const needed =
    campaignId === undefined
      ? Prisma.sql`SELECT level FROM installation`
      : Prisma.sql`SELECT level FROM campaigns WHERE id = ${campaignId}`;
  const [{ outdated }] = await prisma(db).$queryRaw<{ outdated: boolean | null }[]>`
    SELECT max(level) < (${needed}) AS outdated FROM workers WHERE expires_at > now()`;
  return outdated === true;
}

/** Whether their leases have run out or not. */
export function workersOn(db: Database, host: string): Promise<{ id: string; pid: number }[]> {
  return prisma(db).worker.findMany({ where: { host }, select: { id: true, pid: true } });
}
