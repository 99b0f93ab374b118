import type { Database, Transaction } from '../database.ts';
import { DECLARED_LEVEL } from '../level.ts';
import { prisma, transaction } from '../prisma.ts';
import type { Dropped, Race } from './read-race.ts';

/** Works on a race in a transaction, one process at a time. One above our level is as none. */
export function withRaceLocked<Result>(
  db: Database,
  campaignId: number,
  work: (tx: Transaction, race: Race | null) => Promise<Result>,
): Promise<Result> {
  return transaction(db, async (tx) => {
    // In SQL, as Prisma has no row locks.
    const locked = await prisma(tx).$executeRaw`
      SELECT FROM races WHERE campaign_id = ${campaignId}
        AND (SELECT level FROM campaigns WHERE id = ${campaignId}) <= ${DECLARED_LEVEL} FOR UPDATE`;
    return work(tx, locked ? await prisma(tx).race.findUnique({ where: { campaignId } }) : null);
  });
}

type Progress = Partial<Pick<Race, 'status' | 'issued' | 'judged' | 'winner'>> & {
  dropped: Dropped[];
};

export async function updateRace(
  tx: Transaction,
  campaignId: number,
  progress: Progress,
): Promise<void> {
  await prisma(tx).race.update({ where: { campaignId }, data: progress });
}

/** Does nothing unless the campaign is a race that is running. */
export async function cancelRace(db: Database, campaignId: number): Promise<void> {
  await prisma(db).race.updateMany({
    where: { campaignId, status: 'running' },
    data: { status: 'cancelled' },
  });
}
