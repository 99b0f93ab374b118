import type { StoppingRules } from '../../solvers/stopping/search.ts';
import type { TracePoint } from '../../solvers/stopping/trace.ts';
import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';
import type { Starvation } from '../run.ts';
import { STARVATION } from './read-starvation.ts';

export interface SampledRun {
  seed: number;
  /** The cost; for a plan, the objective, which also prices the orders left out. Null if infeasible. */
  value: number | null;
  objective: number;
  seconds: number;
  iterations: number;
  trace: TracePoint[];
}

/** One configuration's ended trials on one instance. */
export interface Sample extends Starvation {
  experiment: number;
  configuration: string;
  algorithm: string;
  stop: StoppingRules;
  cooperating: number | null;
  runs: SampledRun[];
  failedSeeds: number[];
}

export interface InstanceSamples {
  instance: string;
  hash: string;
  bks: number | null;
  samples: Sample[];
}

type Row = Omit<Sample, 'runs'> & { runs: string };

/**
 * An instance at a time, so that memory does not grow with the campaign. In SQL, as a bulk path.
 */
export async function* readSamples(
  db: Database,
  campaignId: number,
): AsyncGenerator<InstanceSamples> {
  const instances = await prisma(db).$queryRaw<
    (Omit<InstanceSamples, 'samples'> & { ids: number[] })[]
  >`
    SELECT instance_name AS instance, instance_hash AS hash, min(bks) FILTER (WHERE bks_vehicles IS NULL) AS bks,
      array_agg(id) AS ids
    FROM experiments WHERE campaign_id = ${campaignId} GROUP BY 1, 2 ORDER BY min(id)`;
  // The runs come as one text for each experiment, which is several times quicker than as rows.
  const read = async (ids: number[] = []): Promise<Row[]> =>
    await prisma(db).$queryRaw<Row[]>`
    SELECT e.id AS experiment, e.label AS configuration, e.algorithm, e.stop, e.cooperating,
      ARRAY(SELECT seed FROM trials WHERE experiment_id = e.id AND status::text = 'failed' AND seed IS NOT NULL) AS "failedSeeds",
      own.runs, own.starved, own."starvedCoreShare"
    FROM experiments e LEFT JOIN briefs b ON b.experiment_id = e.id, LATERAL (
      SELECT concat('[', string_agg(concat('{"seed":', seed,
          ',"value":', CASE WHEN NOT feasible THEN 'null' WHEN b.experiment_id IS NULL AND e.bks_vehicles IS NULL THEN cost::text ELSE objective::text END,
          ',"objective":', objective, ',"seconds":', seconds, ',"iterations":', iterations, ',"trace":', trace, '}'), ','), ']') AS runs,
        ${STARVATION}
      FROM marked_runs r WHERE experiment_id = e.id) own
    WHERE e.id = ANY(${ids}::int[]) ORDER BY e.id`;
  let next = read(instances[0]?.ids);
  for (const [at, { ids: _, ...instance }] of instances.entries()) {
    const rows = await next;
    // Postgres reads the next instance while this one is worked on.
    next = read(instances[at + 1]?.ids);
    next.catch(() => undefined);
    await new Promise(setImmediate);
    const bySeed = (runs: SampledRun[]): SampledRun[] => runs.sort((a, b) => a.seed - b.seed);
    yield {
      ...instance,
      samples: rows.map((row) => ({ ...row, runs: bySeed(JSON.parse(row.runs)) })),
    };
  }
  await next;
}

/**
 * The CPU models of the campaigns' time-limited runs. In SQL, as Prisma's `distinct` would fetch
 * every run.
 */
export async function timedCpuModels(db: Database, campaignIds: number[]): Promise<string[]> {
  const rows = await prisma(db).$queryRaw<{ model: string }[]>`
    SELECT DISTINCT cpu_model AS model FROM runs JOIN experiments e ON e.id = experiment_id
    WHERE campaign_id = ANY(${campaignIds}::int[]) AND (stop->'timeLimit' IS NOT NULL OR time_limit IS NOT NULL)
    ORDER BY 1`;
  return rows.map(({ model }) => model);
}
