import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { isoTime } from '../iso-time.ts';
import { LONG_TRANSACTION, prisma, transaction } from '../prisma.ts';
import { allOf, given } from './criteria.ts';

export interface CampaignContents {
  campaign: number;
  name: string | null;
  createdAt: string;
  runs: number;
  plans: number;
  /** The versions of its plans that dispatchers made. */
  edits: number;
  /** Instances whose best run ever is in it. */
  bests: number;
  unfinished: boolean;
}

const { sql } = Prisma;

const UNFINISHED = sql`(
  EXISTS (SELECT FROM trials WHERE campaign_id = c.id AND status IN ('waiting', 'queued', 'running'))
  OR EXISTS (SELECT FROM races WHERE campaign_id = c.id AND status = 'running'))`;

/**
 * Of the campaigns that meet all that is given. In SQL, as it reads a view and sums across tables.
 */
export function readContents(
  db: Database,
  { ids, until, tags }: { ids?: number[]; until?: string; tags?: string[] },
): Promise<CampaignContents[]> {
  const conditions = [
    ...given(ids, (chosen) => sql`c.id = ANY(${chosen}::int[])`),
    ...given(until, (time) => sql`c.created_at <= ${time}::text::timestamptz`),
    ...given(tags, (all) => sql`c.tags @> ${all}::text[]`),
  ];
  return prisma(db).$queryRaw<CampaignContents[]>`
    SELECT c.id AS campaign, c.name, ${isoTime(sql`c.created_at`)} AS "createdAt", runs, plans, coalesce(bests, 0) AS bests,
      (SELECT count(parent)::int FROM plan_versions JOIN experiments e ON e.id = experiment_id
        WHERE e.campaign_id = c.id) AS edits,
      ${UNFINISHED} AS unfinished
    FROM campaigns c
      LEFT JOIN (SELECT campaign_id, count(*)::int AS bests FROM history_bests GROUP BY 1) held ON held.campaign_id = c.id,
      LATERAL (
        SELECT coalesce(sum(s.runs), 0)::int AS runs, count(b.experiment_id)::int AS plans
        FROM experiments e JOIN summaries s ON s.experiment_id = e.id LEFT JOIN briefs b ON b.experiment_id = e.id
        WHERE e.campaign_id = c.id) contents
    WHERE ${allOf(conditions)} ORDER BY c.id`;
}

/** Deletes these campaigns, and the instances that nothing else uses. Gives the ids: one that has begun again is spared. */
export function pruneCampaigns(db: Database, ids: number[]): Promise<number[]> {
  return transaction(
    db,
    async (tx) => {
      // In SQL, as Prisma has no row locks, and cannot return what it deletes in bulk.
      await prisma(tx)
        .$executeRaw`SELECT FROM campaigns WHERE id = ANY(${ids}::int[]) ORDER BY id FOR UPDATE`;
      const deleted = await prisma(tx).$queryRaw<{ id: number }[]>`
      DELETE FROM campaigns c WHERE id = ANY(${ids}::int[]) AND NOT ${UNFINISHED} RETURNING id`;
      await prisma(tx).$executeRaw`
      DELETE FROM instances WHERE hash IN (
        SELECT hash FROM instances WHERE NOT EXISTS (SELECT FROM experiments WHERE instance_hash = hash)
        FOR UPDATE SKIP LOCKED)`;
      return deleted.map(({ id }) => id);
    },
    LONG_TRANSACTION,
  );
}
