import type { Routes } from '../../problem/problem.ts';
import type { Combined } from '../../solvers/combining/combine.ts';
import type { Transaction } from '../database.ts';
import { prisma } from '../prisma.ts';

type Settings = Record<string, string | number | boolean | null>;

export interface ForeignExperiment {
  uuid: string;
  instanceHash: string;
  instanceName: string;
  bks: number | null;
  bksVehicles?: number | null;
  label: string;
  algorithm: string;
  solverVersion: string;
  parameters: Settings;
  stop: Settings;
  start: Routes | null;
  combineLimit: number | null;
  cooperating?: number | null;
  rounds?: number | null;
  manifest: object | null;
}

export interface ImportedExperiment {
  id: number;
  instanceHash: string;
  cooperating: number | null;
}

/** Adds an experiment from another database, with no trials yet, unless it is here. */
export async function importExperiment(
  tx: Transaction,
  campaignId: number,
  { start, manifest, ...data }: ForeignExperiment,
): Promise<ImportedExperiment> {
  const select = { id: true, instanceHash: true, cooperating: true };
  return (
    (await prisma(tx).experiment.findUnique({ where: { uuid: data.uuid }, select })) ??
    // Both databases may have extended the campaign with the same configuration.
    (await prisma(tx).experiment.findFirst({
      where: {
        campaignId,
        instanceHash: data.instanceHash,
        instanceName: data.instanceName,
        label: data.label,
        parameters: { equals: data.parameters },
        stop: { equals: data.stop },
        cooperating: data.cooperating ?? null,
        manifest: null,
      },
      select,
    })) ??
    (await prisma(tx).experiment.create({
      select,
      data: {
        ...data,
        campaignId,
        start: start ?? undefined,
        trialCount: 0,
        summary: { create: {} },
        manifest: manifest ? { create: { content: manifest } } : undefined,
      },
    }))
  );
}

/** Of this combination and one that is here, the better stays. */
export async function importCombination(
  tx: Transaction,
  experimentId: number,
  combination: Combined,
): Promise<void> {
  await prisma(tx).combination.deleteMany({
    where: { experimentId, objective: { gt: combination.objective } },
  });
  await prisma(tx).combination.createMany({
    data: { experimentId, ...combination },
    skipDuplicates: true,
  });
}
