// A manifest's content is planning's to interpret: the store keeps it as it was given.
import type { Transaction } from '../database.ts';
import { prisma } from '../prisma.ts';

/** Undefined for an experiment that is no plan. */
export async function readManifest(db: Transaction, experimentId: number): Promise<unknown> {
  return (await prisma(db).manifest.findUnique({ where: { experimentId } }))?.content;
}
