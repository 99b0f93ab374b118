import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { lengthOfTime } from '../../src/cli/flags/worker.ts';
import { connect } from '../../src/connection/connection.ts';
import { connect as connectLibrary, readInstance } from '../../src/library/index.ts';
import { grantedCores } from '../../src/package/cores.ts';
import { runTrial } from '../../src/solvers/run-trial.ts';
import { startWorker } from '../../src/worker/worker.ts';
import { example, newFolder } from '../support/files.ts';
import { eventually, gannetWith, logOf } from '../support/gannet.ts';
import { testWithRedis } from '../support/needs.ts';
import { newCluster } from '../support/servers.ts';

function machine(files) {
  const root = newFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return root;
}

test.each([
  ['nothing', {}, {}, availableParallelism()],
  ['a container', { 'proc/self/cgroup': '0::/', 'sys/fs/cgroup/cpu.max': '50000 100000' }, {}, 0.5],
  [
    "a pod's parent group",
    {
      'proc/self/cgroup': '0::/pod/worker',
      'sys/fs/cgroup/pod/cpu.max': '75000 100000',
      'sys/fs/cgroup/pod/worker/cpu.max': 'max 100000',
    },
    {},
    0.75,
  ],
  [
    'the first version of control groups',
    {
      'proc/self/cgroup': '5:cpuset:/other\n4:cpu,cpuacct:/docker/1f',
      'sys/fs/cgroup/cpu/cpu.cfs_quota_us': 25000,
      'sys/fs/cgroup/cpu/cpu.cfs_period_us': 100000,
    },
    {},
    0.25,
  ],
  ['SLURM', {}, { SLURM_CPUS_PER_TASK: '1', SLURM_CPUS_ON_NODE: '64' }, 1],
])('the cores granted by %s', (_, files, env, cores) =>
  expect(grantedCores(env, machine(files))).toBe(cores),
);

test('a length of time is written with a unit, or as SLURM does', () => {
  expect(['90s', '1.5h', '30:00', '8:00:00', '1-02:00:05'].map(lengthOfTime)).toEqual([
    90, 5400, 1800, 28_800, 93_605,
  ]);
  for (const text of ['90', '0s', 'UNLIMITED', '1-02:00'])
    expect(() => lengthOfTime(text)).toThrow();
});

async function queued(...campaigns) {
  const cluster = await newCluster('postgres');
  const client = await connectLibrary({ databaseUrl: cluster.url });
  for (const options of campaigns)
    await client.submit([readInstance(example('bakery'))], { combineLimit: 0, ...options });
  await client.close();
  return cluster;
}

test("under SLURM, a worker takes its job's cores and what fits its time, and then leaves", async () => {
  const { url, sql } = await queued({ timeLimit: 7200, trials: 1 }, { iterations: 2, trials: 2 });
  const SLURM_JOB_END_TIME = `${Math.round(Date.now() / 1000) + 3600}`;
  const gannet = gannetWith({ DATABASE_URL: url, SLURM_CPUS_PER_TASK: '1', SLURM_JOB_END_TIME });
  const worker = gannet.start('worker');
  expect((await worker.ended).code).toBe(0);
  expect(logOf(worker)).toContainEqual(expect.objectContaining({ concurrency: 1 }));
  expect(worker.output.stderr).toContain('do not fit its wall time');
  expect(await sql('SELECT status, failures + losses AS used FROM trials ORDER BY id')).toEqual(
    ['queued', 'done', 'done'].map((status) => ({ status, used: 0 })),
  );
});

test('an idle worker leaves, and one with too many slots says so', async () => {
  const { gannet, sql } = await queued({ iterations: 2, trials: 1 });
  const { code, stderr } = await gannet('worker', '--exit-when-idle', '1s', '--concurrency', 1024);
  expect(code).toBe(0);
  expect(stderr).toMatch(/1024 slots on .* cores?: a time-limited run may get only \d+% of a core/);
  expect(
    await sql(
      'SELECT (SELECT count(*)::int FROM runs) AS runs, (SELECT count(*)::int FROM workers) AS workers',
    ),
  ).toEqual([{ runs: 1, workers: 0 }]);
});

/** A worker in this process, whose slots answer at once or, for a long trial, when stopped. */
async function workerOn({ url }, options) {
  const connection = await connect({ databaseUrl: url, home: newFolder(), logLevel: 'silent' });
  let outcome = null;
  const slot = {
    async solve(trial, signal) {
      signal.throwIfAborted();
      if (trial.stop.iterations > 1)
        return new Promise((_, reject) => signal.addEventListener('abort', reject));
      outcome ??= runTrial(trial);
      return outcome;
    },
    close: async () => {},
  };
  const worker = await startWorker(connection, {
    concurrency: 1,
    createSlot: () => slot,
    ...options,
  });
  onTestFinished(() => worker.handBack().then(connection.close));
  return worker;
}

test('a trial of unknown length goes back to the queue when the wall time is up', async () => {
  const cluster = await queued({ iterations: 1e9, trials: 1 });
  const worker = await workerOn(cluster, { wallTime: (performance.now() / 1000 + 4) / 0.9 });
  await worker.stopped;
  expect(
    await cluster.sql('SELECT status, dispatch > 0 AS returned, failures FROM trials'),
  ).toEqual([{ status: 'queued', returned: true, failures: 0 }]);
});

test('tiny trials are stored in batches, and long ones that were taken ahead go back', async () => {
  const tiny = {
    iterations: 1,
    trials: 150,
    solvers: [{ algorithm: 'ga-nn', set: { population: 4 } }],
  };
  const cluster = await queued(tiny, { iterations: 1e9, trials: 5 });
  await workerOn(cluster);
  const settled = `
    SELECT FROM trials WHERE campaign_id = 2
    HAVING count(*) FILTER (WHERE status = 'running') = 1 AND sum(dispatch) > 0 AND sum(failures) = 0`;
  await eventually(async () => (await cluster.sql(settled)).length > 0);
  const [{ runs, statements }] = await cluster.sql(
    'SELECT count(*)::int AS runs, count(DISTINCT xmin::text)::int AS statements FROM runs',
  );
  expect(runs).toBe(150);
  expect(statements).toBeLessThan(runs);
});

testWithRedis('a worker waits for a Redis that is still to start', async () => {
  const { gannet, redis } = await newCluster('redis');
  await redis.kill();
  const worker = gannet.start('worker', '--exit-when-idle', '0.5s');
  await eventually(() => worker.output.stderr.includes('waiting'));
  await redis.launch();
  expect(await worker.ended).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('worker started'),
  });
});
