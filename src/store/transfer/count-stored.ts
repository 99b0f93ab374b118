import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

export interface Holdings {
  runs: number;
  versions: number;
}

/** What this database has of these experiments, by uuid. In SQL, as there may be too many for a typed filter. */
export async function countStored(db: Database, uuids: string[]): Promise<Map<string, Holdings>> {
  const rows = await prisma(db).$queryRaw<(Holdings & { uuid: string })[]>`
    SELECT uuid::text,
      (SELECT count(*)::int FROM runs WHERE experiment_id = e.id) AS runs,
      (SELECT count(*)::int FROM plan_versions WHERE experiment_id = e.id) AS versions
    FROM experiments e WHERE uuid = ANY(${uuids}::uuid[])`;
  return new Map(rows.map(({ uuid, ...holdings }) => [uuid, holdings]));
}
