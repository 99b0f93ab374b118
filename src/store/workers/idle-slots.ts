import type { Transaction } from '../database.ts';
import { prisma } from '../prisma.ts';

/**
 * The slots of the live workers that can take the campaign, less its unfinished trials. In SQL for
 * the server's clock.
 */
export async function idleSlots(tx: Transaction, campaignId: number): Promise<number> {
  const [{ idle }] = await prisma(tx).$queryRaw<{ idle: number }[]>`
    SELECT ((SELECT coalesce(sum(slots), 1) FROM workers
        WHERE expires_at > now() AND level >= (SELECT level FROM campaigns WHERE id = ${campaignId}))
      - (SELECT count(*) FROM trials WHERE campaign_id = ${campaignId} AND status IN ('queued', 'running')))::int AS idle`;
  return idle;
}
