import { gzipSync } from 'node:zlib';
import type { Instance } from '../../formats/instances/load-instance.ts';
import { contentHash, encodeProblem } from '../../problem/encoding.ts';
import type { Problem, Routes } from '../../problem/problem.ts';
import type { Configuration } from '../../solvers/configuration.ts';
import type { Transaction } from '../database.ts';
import { levelOf, raiseLevel } from '../level.ts';
import { addBasemap } from '../plans/plan-maps.ts';
import { prisma } from '../prisma.ts';

export interface NewExperiment {
  instance: Instance;
  /** The configuration's name in tables. */
  label: string;
  configuration: Configuration;
  solverVersion: string;
  start?: Routes;
  /** What turns its routes into a fleet's plan. */
  manifest?: object;
  basemap?: object;
  /** Seconds for combining its trials; null for not at all. */
  combineLimit: number | null;
  /** How many trials work together for its one run, and in how many rounds. */
  cooperating?: number;
  rounds?: number;
}

const hashes = new WeakMap<Problem, string>();

/** A grid has many experiments on each problem. */
export function hashOf({ instance: { problem } }: NewExperiment): string {
  const hash = hashes.get(problem) ?? contentHash(problem);
  hashes.set(problem, hash);
  return hash;
}

/** Stores experiments with no trials yet, and gives their ids in the same order. */
export async function addExperiments(
  tx: Transaction,
  campaignId: number,
  experiments: NewExperiment[],
): Promise<number[]> {
  const problems = new Map(
    experiments.map((experiment) => [hashOf(experiment), experiment.instance.problem]),
  );
  // In one order everywhere, or two submissions of the same new instances could deadlock.
  for (const [hash, problem] of [...problems].sort(([a], [b]) => (a < b ? -1 : 1))) {
    await storeProblem(tx, hash, problem);
  }
  await raiseLevel(
    tx,
    campaignId,
    experiments.reduce((level, experiment) => Math.max(level, levelOf(experiment)), 1),
  );
  const stored = await prisma(tx).experiment.createManyAndReturn({
    select: { id: true },
    data: experiments.map((experiment) => {
      const { instance, configuration, manifest: _, basemap: __, ...columns } = experiment;
      return {
        campaignId,
        instanceHash: hashOf(experiment),
        instanceName: instance.name,
        bks: instance.bks,
        bksVehicles: instance.bksVehicles,
        trialCount: 0,
        ...configuration,
        ...columns,
      };
    }),
  });
  const ids = stored.map(({ id }) => id).sort((a, b) => a - b);
  await prisma(tx).manifest.createMany({
    data: experiments.flatMap(({ manifest }, at) =>
      manifest ? { experimentId: ids[at], content: manifest } : [],
    ),
  });
  for (const [at, { basemap }] of experiments.entries())
    if (basemap) await addBasemap(tx, ids[at], basemap);
  // In SQL, as a bulk path: one array in place of a row of defaults for each.
  await prisma(tx).$executeRaw`INSERT INTO summaries (experiment_id) SELECT unnest(${ids}::int[])`;
  return ids;
}

export async function storeProblem(tx: Transaction, hash: string, problem: Problem): Promise<void> {
  // The lock keeps it from being pruned before an experiment refers to it. In SQL, as Prisma has no row locks.
  if (await prisma(tx).$executeRaw`SELECT FROM instances WHERE hash = ${hash} FOR KEY SHARE`)
    return;
  const bytes = new Uint8Array(gzipSync(encodeProblem(problem), { level: 1 }));
  await prisma(tx).instance.createMany({
    data: { hash, customers: problem.customers, problem: bytes },
    skipDuplicates: true,
  });
}
