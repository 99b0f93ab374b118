import { rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quantile } from 'simple-statistics';
import type { Page, RunQuery } from '../src/history/run-query.ts';
import { cursorAfter } from '../src/history/search-runs.ts';
import type { RunListing } from '../src/store/run.ts';
import { Cluster } from './cluster.ts';
import { succeed } from './gannet-command.ts';
import { seedRuns, settle } from './many-runs.ts';
import { measureParts } from './result-log.ts';
import { judge } from './verdict.ts';

const SAMPLES = 40;

/** 500 campaigns, a day apart, of 20 of 100 instances, 4 configurations and 25 seeds; copies of real runs. */
async function fill(cluster: Cluster): Promise<void> {
  await seedRuns(cluster, 100, [
    { algorithm: 'ruin-recreate', set: { removals: [6, 10] }, timeLimit: 0.05 },
    { algorithm: 'ga-nn+', set: { population: 4 }, iterations: 1 },
    { algorithm: 'ga-nn', set: { population: 50 }, iterations: 10 },
  ]);
  await cluster.sql(`
    CREATE TEMP TABLE originals AS SELECT r.*, instance_hash, label FROM runs r JOIN experiments e ON e.id = experiment_id;
    INSERT INTO campaigns (id, name, tags, request, enqueuing_at, created_at)
    SELECT n, 'night-' || n, ARRAY['team-' || n % 5, 'month-' || n / 30], '', NULL, timestamptz '2025-01-01Z' + n * interval '1 day'
    FROM generate_series(2, 501) n;
    INSERT INTO experiments (campaign_id, instance_hash, instance_name, bks, label, algorithm, solver_version, parameters, stop, trial_count)
    SELECT n, instance_hash, instance_name, (SELECT min(cost) FROM originals WHERE instance_hash = e.instance_hash),
      label, algorithm, 1 + n / 100, parameters, stop, 25
    FROM generate_series(2, 501) n JOIN experiments e ON (e.id - 1) / 80 = n % 5 ORDER BY n, e.id;
    INSERT INTO summaries (experiment_id) SELECT id FROM experiments WHERE campaign_id > 1;
    INSERT INTO trials (campaign_id, experiment_id, seed, status)
    SELECT campaign_id, id, seed, 'done' FROM experiments, generate_series(1, 25) seed WHERE campaign_id > 1 ORDER BY id, seed;
    DO $$ BEGIN FOR n IN 2..501 LOOP
      INSERT INTO runs (trial_id, experiment_id, seed, objective, cost, feasible, gap, vehicles, routes, violations,
        seconds, cpu_seconds, iterations, trace, clock_readings, solver_version, host, cpu_model, finished_at)
      SELECT t.id, e.id, t.seed, cost + t.id % 97, cost + t.id % 97, t.id % 500 > 0,
        CASE WHEN t.id % 500 > 0 THEN 100 * (cost + t.id % 97 - bks) / bks END, vehicles, routes, violations,
        seconds + t.id % 89 / 1e3, cpu_seconds, iterations, trace, clock_readings, e.solver_version, host, cpu_model,
        timestamptz '2025-01-01Z' + n * interval '1 day' + (t.id - 401) % 2000 * interval '1s'
      FROM trials t JOIN experiments e ON e.id = t.experiment_id JOIN originals USING (instance_hash, label)
      WHERE t.campaign_id = n ORDER BY t.id;
    END LOOP; END $$`);
  await settle(cluster);
}

const day = (n: number): string =>
  new Date(Date.UTC(2025, 0, 2 + n * 12)).toISOString().slice(0, 10);
const ALGORITHMS = ['ga-nn', 'ga-nn+', 'ruin-recreate'];

/** Each takes a sample's number, so that values range over the whole history. */
const SEARCHES: Record<
  string,
  (n: number) => Record<string, string | number | boolean | undefined>
> = {
  none: () => ({}),
  campaign: (n) => ({ campaign: `night-${2 + n * 12}` }),
  instance: (n) => ({ instance: `G-n101-*-s${n + 1}` }),
  algorithm: (n) => ({ algorithm: ALGORITHMS[n % 3] }),
  configuration: (n) => ({ configuration: `ruin-recreate removals=${n % 2 ? 6 : 10}*` }),
  parameter: (n) => ({ parameter: ['removals=6', 'population=50', 'removals=7'][n % 3] }),
  tag: (n) => ({ tag: n % 2 ? `team-${n % 5}` : `month-${n % 17}` }),
  solverVersion: (n) => ({ solverVersion: 1 + (n % 7) }),
  dates: (n) => (n % 2 ? { since: day(n), until: day(n + 1) } : { until: day(n) }),
  feasibility: (n) => ({ feasible: n % 2 === 0 }),
  gap: (n) => (n % 2 ? { maxGap: n / 100 } : { minGap: n }),
  sort: (n) => ({ sort: ['cost', 'gap', 'seconds'][n % 3], reverse: n % 2 === 0 }),
  'tag by gap': (n) => ({ tag: `month-${n % 17}`, sort: 'gap' }),
  'instance by cost': (n) => ({ instance: `G-n101-*-s${n + 1}`, sort: 'cost' }),
};

/** Milliseconds at the 95th percentile for a page of 100, over HTTP. */
async function search(cluster: Cluster): Promise<Record<string, number>> {
  const { url, server } = await cluster.serve();
  const page = async (query: object): Promise<Page<RunListing> & { ms: number }> => {
    const began = performance.now();
    const response = await fetch(
      `${url}/api/runs?${new URLSearchParams(query as Record<string, string>)}`,
    );
    if (!response.ok) throw new Error(await response.text());
    return { ...((await response.json()) as Page<RunListing>), ms: performance.now() - began };
  };
  const figures: Record<string, number> = {};
  for (const [name, queryFor] of Object.entries(SEARCHES)) {
    const [first, last]: number[][] = [[], []];
    for (let n = 0; n < SAMPLES; n++) {
      const query = queryFor(n);
      first.push((await page(query)).ms);
      const beforeLast = (await page({ ...query, reverse: !query.reverse })).items.at(-1);
      if (beforeLast)
        last.push((await page({ ...query, after: cursorAfter(beforeLast, query as RunQuery) })).ms);
    }
    Object.assign(figures, {
      [`ms, first page, ${name}`]: quantile(first, 0.95),
      [`ms, last page, ${name}`]: quantile(last, 0.95),
    });
  }
  await cluster.kill(server);
  return figures;
}

async function history(cluster: Cluster): Promise<Record<string, number>> {
  await fill(cluster);
  const [stored] = await cluster.sql<Record<string, number>>(`
    SELECT count(*)::int AS runs, pg_database_size(current_database())::float8 / count(*) AS "bytesARun",
      pg_indexes_size('runs')::float8 / count(*) AS "indexBytesARun" FROM runs`);
  const searched = await search(cluster);
  console.log(searched);
  const file = join(tmpdir(), `gannet-history-${process.pid}.gannet`);
  const { seconds: exportSeconds, megabytes: exportMegabytes } = await cluster.gannet(
    'export',
    '--all',
    '--out',
    file,
  );
  const exportBytesARun = statSync(file).size / stored.runs;
  rmSync(file);
  const { megabytes: csvMegabytes } = await succeed(['runs', '--format', 'csv'], cluster.env);
  return { ...stored, ...searched, exportSeconds, exportMegabytes, exportBytesARun, csvMegabytes };
}

const figures = await measureParts('history', { history: () => Cluster.with('postgres', history) });
judge('runs', figures.runs, '>=', 1_000_000);
for (const [name, figure] of Object.entries(figures))
  if (name.startsWith('ms')) judge(name, figure, '<=', 100);
judge('MB to export them all', figures.exportMegabytes, '<=', 200);
judge('MB to list them all as CSV', figures.csvMegabytes, '<=', 200);
