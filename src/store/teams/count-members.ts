import type { Transaction } from '../database.ts';
import type { Prisma } from '../generated/client.ts';
import { prisma } from '../prisma.ts';

/** A team has one trial with a seed, and counts as all its members. This is what the teams among these trials add. */
export async function countOtherMembers(
  tx: Transaction,
  trials: Prisma.TrialWhereInput & { campaignId: number },
): Promise<number> {
  const { _sum, _count } = await prisma(tx).experiment.aggregate({
    where: {
      campaignId: trials.campaignId,
      cooperating: { not: null },
      trials: { some: { ...trials, seed: { not: null } } },
    },
    _sum: { cooperating: true },
    _count: true,
  });
  return (_sum.cooperating ?? 0) - _count;
}
