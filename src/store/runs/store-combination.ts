import type { Combined } from '../../solvers/combining/combine.ts';
import type { Database } from '../database.ts';
import { prisma, transaction } from '../prisma.ts';
import type { Claim } from '../trials/claim-trials.ts';

/** Ends the combining trial and drops the pools. Returns false, and changes nothing, if it had ended. */
export function storeCombination(
  db: Database,
  { id, experimentId, experimentUuid: uuid }: Claim,
  combined: Combined | undefined,
): Promise<boolean> {
  return transaction(db, async (tx) => {
    const { count } = await prisma(tx).trial.updateMany({
      where: { id, experiment: { uuid }, status: { in: ['queued', 'running'] } },
      data: { status: 'done', error: null },
    });
    if (count === 0) return false;
    await prisma(tx).routePool.deleteMany({ where: { trial: { experimentId } } });
    if (!combined) return true;
    await prisma(tx).combination.upsert({
      where: { experimentId },
      create: { experimentId, ...combined },
      update: combined,
    });
    return true;
  });
}
