import type { Routes } from '../../problem/problem.ts';
import type { Configuration } from '../../solvers/configuration.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';

export interface StoredExperiment {
  instanceHash: string;
  solverVersion: string;
  configuration: Configuration;
  start: Routes | undefined;
  campaign: { deadline: Date | null; race: object | null };
  trialCount: number;
  combineLimit: number | null;
  /** Null where its trials are independent. */
  cooperating: number | null;
  rounds: number | null;
  /** Of its runs so far. */
  meanSeconds?: number;
}

export async function loadExperiment(db: Database, id: number): Promise<StoredExperiment> {
  const { algorithm, parameters, stop, start, campaign, summary, ...experiment } = await prisma(
    db,
  ).experiment.findUniqueOrThrow({
    where: { id },
    include: {
      summary: { select: { meanSeconds: true } },
      campaign: {
        select: { deadline: true, hiddenDeadline: true, race: { select: { campaignId: true } } },
      },
    },
  });
  const configuration = { algorithm, parameters, stop } as Configuration;
  return {
    ...experiment,
    campaign: { deadline: campaign.deadline ?? campaign.hiddenDeadline, race: campaign.race },
    configuration,
    meanSeconds: summary?.meanSeconds ?? undefined,
    start: (start as Routes | null) ?? undefined,
  };
}
