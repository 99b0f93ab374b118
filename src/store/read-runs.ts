import { gapPercent } from '../instances/best-known.ts';
import { InputError } from '../problem/input-error.ts';
import type { Routes } from '../problem/problem.ts';
import type { Database } from './database.ts';
import type { Prisma } from './generated/client.ts';

export interface RunListing {
  id: number;
  campaign: number;
  instance: string;
  algorithm: string;
  configuration: string;
  seed: number;
  objective: number;
  cost: number;
  feasible: boolean;
  vehicles: number;
  seconds: number;
  gap: number | null;
  host: string;
  finishedAt: string;
}

export interface RunDetail extends RunListing {
  routes: Routes;
  violations: string[];
  /** What an outside solver wrongly said that its routes cost. */
  statedCost?: number;
  bks: number | null;
  cpuSeconds: number;
  iterations: number;
  parameters: unknown;
  stop: unknown;
  trace: unknown;
  solverVersion: string;
  /** The solver version that the trial was made for. */
  submittedVersion: string;
  resumed: boolean;
  warmStart: boolean;
  cpuModel: string;
  instanceHash: string;
}

const LISTED = {
  id: true,
  seed: true,
  objective: true,
  cost: true,
  feasible: true,
  vehicles: true,
  seconds: true,
  host: true,
  finishedAt: true,
  experiment: {
    select: { campaignId: true, instanceName: true, algorithm: true, label: true, bks: true },
  },
} satisfies Prisma.RunSelect;

function listing(run: Prisma.RunGetPayload<{ select: typeof LISTED }>): RunListing {
  const { id, experiment, seed, objective, cost, feasible, vehicles, seconds, host } = run;
  return {
    id,
    campaign: experiment.campaignId,
    instance: experiment.instanceName,
    algorithm: experiment.algorithm,
    configuration: experiment.label,
    seed,
    objective,
    cost,
    feasible,
    vehicles,
    seconds,
    gap: feasible ? gapPercent(cost, experiment.bks) : null,
    host,
    finishedAt: run.finishedAt.toISOString(),
  };
}

/** Newest first. */
export async function listRuns(
  db: Database,
  { campaignId, limit }: { campaignId?: number; limit?: number },
): Promise<RunListing[]> {
  const runs = await db.run.findMany({
    select: LISTED,
    where: campaignId === undefined ? {} : { experiment: { campaignId } },
    orderBy: { id: 'desc' },
    take: limit,
  });
  return runs.map(listing);
}

export async function findRun(db: Database, id: number): Promise<RunDetail> {
  const run = await db.run.findUnique({ where: { id }, include: { experiment: true } });
  if (!run) throw new InputError(`there is no run ${id}; "gannet runs" lists them`);
  const { experiment, cpuSeconds, iterations, trace, solverVersion, cpuModel } = run;
  const { bks, parameters, stop, instanceHash } = experiment;
  return {
    ...listing(run),
    routes: run.routes as Routes,
    violations: run.violations as string[],
    statedCost: run.statedCost ?? undefined,
    bks,
    cpuSeconds,
    iterations,
    parameters,
    stop,
    trace,
    solverVersion,
    submittedVersion: experiment.solverVersion,
    resumed: run.resumed,
    warmStart: experiment.start !== null,
    cpuModel,
    instanceHash,
  };
}
