import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

/** A campaign's instances, once for each of its experiments. */
export async function listInstances(
  db: Database,
  campaignId: number,
): Promise<{ name: string; hash: string }[]> {
  const experiments = await prisma(db).experiment.findMany({
    where: { campaignId },
    select: { instanceName: true, instanceHash: true },
    orderBy: { id: 'asc' },
  });
  return experiments.map(({ instanceName, instanceHash }) => ({
    name: instanceName,
    hash: instanceHash,
  }));
}
