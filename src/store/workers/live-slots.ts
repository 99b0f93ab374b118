import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { prisma } from '../prisma.ts';

/**
 * The slots that can take work of this level, or of the campaign with this alias. A worker that has
 * missed a few renewals may well be dead, though its lease has not run out.
 */
export const liveSlotsSql = (of: number | 'own' | 'campaigns'): Prisma.Sql => Prisma.sql`(
  SELECT coalesce(sum(slots), 0)::int FROM workers
  WHERE expires_at > now() + greatest(0, lease_seconds - 5) * interval '1s'
    AND level >= ${Prisma.raw(typeof of === 'number' ? `${of}` : `${of}.level`)})`;

/** In SQL for the server's clock. */
export async function liveSlots(db: Database, level: number): Promise<number> {
  const [{ slots }] = await prisma(db).$queryRaw<{ slots: number }[]>`
    SELECT ${liveSlotsSql(level)} AS slots`;
  return slots;
}
