import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

/** Of a machine's live workers. In SQL for the server's clock. */
export async function slotsOn(db: Database, host: string): Promise<number> {
  const [{ slots }] = await prisma(db).$queryRaw<{ slots: number }[]>`
    SELECT coalesce(sum(slots), 0)::int AS slots FROM workers WHERE host = ${host} AND expires_at > now()`;
  return slots;
}
