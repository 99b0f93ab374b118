// After an upgrade, the workers of each level have a queue of their own for as long as they overlap.
import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { LEVEL } from '../level.ts';
import { prisma } from '../prisma.ts';

export const OTHER_LEVELS = Prisma.sql`SELECT FROM workers WHERE level <> ${LEVEL}`;

/** The installation's earlier ids, once the workers that used their queues have all gone. */
export const UNUSED_IDS = Prisma.sql`
  SELECT unnest(former_ids)::text AS id FROM installation
  WHERE NOT EXISTS (SELECT FROM workers WHERE level < installation.level)`;

/** As `takeRound`, among the workers of this level alone. In SQL for the server's clock. */
export async function takeOwnRound(db: Database, interval: number): Promise<boolean> {
  const taken = await prisma(db).$executeRaw`
    INSERT INTO rounds (level, taken_at) VALUES (${LEVEL}, now())
    ON CONFLICT (level) DO UPDATE SET taken_at = now()
    WHERE rounds.taken_at NOT BETWEEN now() - ${interval}::float8 * interval '1s' AND now() + interval '1 min'`;
  return taken > 0;
}

export async function unusedIds(db: Database): Promise<string[]> {
  return (await prisma(db).$queryRaw<{ id: string }[]>(UNUSED_IDS)).map(({ id }) => id);
}

/** In SQL, as Prisma cannot take from an array in place. */
export async function forgetId(db: Database, id: string): Promise<void> {
  await prisma(db)
    .$executeRaw`UPDATE installation SET former_ids = array_remove(former_ids, ${id}::uuid)`;
}
