import type { Transaction } from '../database.ts';
import { LEVEL, raiseLevel } from '../level.ts';
import { prisma } from '../prisma.ts';
import type { Dropped, Race } from '../races/read-race.ts';

export interface ForeignCampaign {
  uuid: string;
  name: string | null;
  tags: string[];
  priority: number;
  createdAt: string;
  race: (Omit<Race, 'campaignId' | 'dropped'> & { dropped: Dropped[] }) | null;
}

/** Adds a campaign from another database, unless it is here. A cancelled race takes on one that has got as far. */
export async function importCampaign(
  tx: Transaction,
  { race, ...campaign }: ForeignCampaign,
): Promise<{ id: number; name: string | null; added: boolean }> {
  const known = await prisma(tx).campaign.findUnique({ where: { uuid: campaign.uuid } });
  const { id, name } =
    known ??
    (await prisma(tx).campaign.create({
      data: {
        ...campaign,
        request: '',
        enqueuingAt: null,
        race: race ? { create: race } : undefined,
      },
    }));
  // A retry can bring its trials back to life, and its file may hold anything that this release knows.
  await raiseLevel(tx, id, LEVEL);
  if (known && race)
    await prisma(tx).race.updateMany({
      where: { campaignId: id, status: 'cancelled', issued: { lte: race.issued } },
      data: race,
    });
  return { id, name, added: !known };
}
