import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { configure } from '../../src/solvers/configuration.ts';
import { runTrial } from '../../src/solvers/run-trial.ts';
import { type Cluster, example } from '../cluster.ts';

export interface Audit {
  trials: number;
  /** Trials that went back to the queue. */
  returned: number;
  lost: number;
  doubled: number;
  /** Runs whose routes differ from the fault-free ones for their seed. */
  different: number;
  wrongSummaries: number;
}

/** So short a search leaves the routes to the seed. */
const INSTANCES = ['bakery', 'one-way-streets'];
const SETTINGS = { population: 4, variant: 'dh' };
const GENERATIONS = 1;

/** By instance and seed. Every campaign starts from the same seed, so few need solving here. */
const faultFree = new Map<string, string>();

export async function submitTrials(cluster: Cluster, trials: number): Promise<void> {
  const set = Object.entries(SETTINGS).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
  const each = Math.ceil(trials / INSTANCES.length);
  const budget = ['--trials', each, '--generations', GENERATIONS, '--combine-limit', 0];
  await cluster.gannet('submit', ...INSTANCES.map(example), ...set, ...budget);
}

export async function audit(cluster: Cluster): Promise<Audit> {
  const [counts] = await cluster.sql<Omit<Audit, 'different'>>(`
    SELECT
      (SELECT sum(trial_count)::int FROM experiments) AS trials,
      (SELECT count(*)::int FROM trials WHERE seed IS NOT NULL AND dispatch > 0) AS returned,
      (SELECT (sum(trial_count) - (SELECT count(DISTINCT (experiment_id, seed)) FROM runs))::int
        FROM experiments) AS lost,
      (SELECT (count(*) - count(DISTINCT (experiment_id, seed)))::int FROM runs) AS doubled,
      (SELECT count(*)::int FROM summaries s, LATERAL (
          SELECT count(*) AS runs, avg(seconds) AS seconds,
            min(objective) FILTER (WHERE feasible) AS best, avg(objective) FILTER (WHERE feasible) AS mean,
            stddev_samp(objective) FILTER (WHERE feasible) AS stddev
          FROM runs WHERE experiment_id = s.experiment_id) r
        WHERE (s.runs = r.runs AND s.best = r.best AND abs(s.mean - r.mean) < 1e-9 * r.mean
          AND abs(coalesce(s.stddev, -1) - coalesce(r.stddev, -1)) < 1e-9 * r.mean AND abs(s.mean_seconds - r.seconds) < 1e-9) IS NOT TRUE
      ) AS "wrongSummaries"`);
  const configuration = configure('ga-nn', SETTINGS, { iterations: GENERATIONS });
  let different = 0;
  for (const name of INSTANCES) {
    const { problem } = loadInstance(example(name));
    const runs = await cluster.sql<{ seed: number; routes: string; objective: number }>(`
      SELECT seed, routes::text, objective FROM runs
      WHERE experiment_id IN (SELECT id FROM experiments WHERE instance_name = '${name}')`);
    for (const { seed, routes, objective } of runs) {
      const key = `${name} ${seed}`;
      if (!faultFree.has(key)) {
        const expected = await runTrial({ ...configuration, problem, seed });
        faultFree.set(key, `${JSON.stringify(expected.routes)} ${expected.objective}`);
      }
      if (faultFree.get(key) !== `${routes} ${objective}`) different++;
    }
    const seeds = new Set(runs.map(({ seed }) => seed)).size;
    if (new Set(runs.map(({ routes }) => routes)).size < seeds / 2)
      throw new Error(
        `too many seeds give the same routes on ${name} for the audit to tell them apart`,
      );
  }
  return { ...counts, different };
}
