import { NotFound } from '../../problem/input-error.ts';
import type { Routes } from '../../problem/problem.ts';
import type { TracePoint } from '../../solvers/stopping/trace.ts';
import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { isoTime } from '../iso-time.ts';
import { prisma } from '../prisma.ts';
import type { RunDetail, RunListing } from '../run.ts';
import { STARVED_MARK } from './read-starvation.ts';

const { sql } = Prisma;

/** The condition and the order are on `runs r`. In SQL, as the search supplies both. */
export function listRuns(
  db: Database,
  where: Prisma.Sql,
  order = sql`r.id`,
): Promise<RunListing[]> {
  return prisma(db).$queryRaw<RunListing[]>`
    SELECT r.id, e.campaign_id AS campaign, e.instance_name AS instance, e.algorithm, e.label AS configuration,
      r.seed, r.objective, r.cost, r.feasible, r.vehicles, r.seconds, r.gap, r.solver_version AS "solverVersion",
      r.host, ${isoTime(sql`r.finished_at`)} AS "finishedAt", e.cooperating, ${STARVED_MARK}
    FROM marked_runs r JOIN experiments e ON e.id = r.experiment_id WHERE ${where} ORDER BY ${order}`;
}

export async function findRun(db: Database, id: number): Promise<RunDetail> {
  const run = await prisma(db).run.findUnique({ where: { id }, include: { experiment: true } });
  const [listing] = await listRuns(db, sql`r.id = ${id}`);
  if (!run || !listing) throw new NotFound(`there is no run ${id}; "gannet runs" lists them`);
  const { experiment, cpuSeconds, iterations, resumed, cpuModel } = run;
  const { bks, parameters, stop, instanceHash } = experiment;
  return {
    ...listing,
    routes: run.routes as Routes,
    violations: run.violations as string[],
    statedCost: run.statedCost ?? undefined,
    ...{ bks, cpuSeconds, iterations, resumed, cpuModel, instanceHash },
    ...({ parameters, stop } as Pick<RunDetail, 'parameters' | 'stop'>),
    trace: run.trace as TracePoint[],
    submittedVersion: experiment.solverVersion,
    warmStart: experiment.start !== null,
    experiment: experiment.id,
  };
}

/** What the run saw of the clock, and its time limit where a deadline changed the experiment's. */
export async function readTiming(
  db: Database,
  id: number,
): Promise<{ clockReadings: number[]; timeLimit: number | null }> {
  const { clockReadings, timeLimit } = await prisma(db).run.findUniqueOrThrow({
    where: { id },
    select: { clockReadings: true, timeLimit: true },
  });
  return { clockReadings: clockReadings as number[], timeLimit };
}

export async function runIdsOf(db: Database, campaignId: number): Promise<number[]> {
  const runs = await prisma(db).run.findMany({
    where: { experiment: { campaignId } },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  return runs.map(({ id }) => id);
}
