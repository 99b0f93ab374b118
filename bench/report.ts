// The full report of a campaign of 100 instances, 10 configurations and 100 seeds.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { Cluster } from './cluster.ts';
import { seedRuns, settle } from './many-runs.ts';
import { measureParts } from './result-log.ts';
import { judge } from './verdict.ts';

async function report(cluster: Cluster): Promise<Record<string, number>> {
  await seedRuns(cluster, 100, [
    {
      algorithm: 'ruin-recreate',
      set: { removals: [4, 6, 8, 10, 12], hot: [1, 2] },
      iterations: 20_000,
    },
  ]);
  // Each copy has its original's routes and trace, and a cost of its own.
  await cluster.sql(`
    WITH trial AS (
      INSERT INTO trials (campaign_id, experiment_id, seed, status)
      SELECT 1, id, seed, 'done' FROM experiments, generate_series(2, 100) seed ORDER BY id, seed RETURNING *)
    INSERT INTO runs (trial_id, experiment_id, seed, objective, cost, feasible, vehicles, routes, violations,
      seconds, cpu_seconds, iterations, trace, clock_readings, solver_version, host, cpu_model)
    SELECT t.id, t.experiment_id, t.seed, cost - t.id % 37, cost - t.id % 37, feasible, vehicles, routes, violations,
      seconds, cpu_seconds, iterations, trace, clock_readings, solver_version, host, cpu_model
    FROM trial t JOIN runs USING (experiment_id) ORDER BY t.id`);
  await settle(cluster);
  const out = mkdtempSync(join(tmpdir(), 'gannet-report-'));
  const tries: { seconds: number; megabytes: number }[] = [];
  for (let round = 0; round < 3; round++)
    tries.push(await cluster.gannet('report', 1, '--out', out));
  const pageMegabytes = statSync(join(out, 'report.html')).size / 2 ** 20;
  rmSync(out, { recursive: true });
  const [stored] = await cluster.sql<Record<string, number>>(
    'SELECT count(*)::int AS runs, avg(json_array_length(trace))::float8 AS "tracePoints" FROM runs',
  );
  return {
    ...stored,
    seconds: median(tries.map(({ seconds }) => seconds)),
    megabytes: Math.max(...tries.map(({ megabytes }) => megabytes)),
    pageMegabytes,
  };
}

const figures = await measureParts('report', { report: () => Cluster.with('postgres', report) });
judge('runs', figures.runs, '>=', 100_000);
judge('seconds for the report', figures.seconds, '<=', 5);
judge('its peak memory, MB', figures.megabytes, '<=', 500);
