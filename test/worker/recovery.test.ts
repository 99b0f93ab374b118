import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runChaos } from '../../bench/chaos.ts';
import { connect } from '../../src/connection/connection.ts';
import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { prepare, soleCandidate } from '../../src/producer/prepare.ts';
import { configure } from '../../src/solvers/configuration.ts';
import { createCampaign } from '../../src/store/campaigns/create-campaign.ts';
import { example } from '../support/files.ts';
import { eventually, logOf } from '../support/gannet.ts';
import { gateTo } from '../support/gate.ts';
import { BACKENDS, testWithRedis } from '../support/needs.ts';
import { isGone, odd, oddCluster } from '../support/odd-cluster.ts';

const QUICK = ['--concurrency', 1, '--lease', 2];

for (const [backend, testOn] of BACKENDS) {
  testOn(`${backend}: a killed worker's trial runs elsewhere, and its solver ends`, async () => {
    const { gannet, called, calls, cue } = await oddCluster(backend);
    const [first] = await Promise.all([
      gannet.worker(...QUICK),
      gannet.json('submit', ...odd('spins')),
    ]);
    await called(1);
    await gannet.worker(...QUICK);
    first.child.kill('SIGKILL');
    await called(2);
    await eventually(() => isGone(calls()[0]));
    cue('go');
    expect((await gannet.json('wait', 1)).rows).toMatchObject([{ trials: 1, failed: 0 }]);
  });

  testOn(`${backend}: a solver that outlasts the lock runs once`, async () => {
    const { gannet, called, calls, cue, until } = await oddCluster(backend);
    const workers = [1, 2].map(() => gannet.worker('--concurrency', 1, '--lease', 3));
    await Promise.all([...workers, gannet.json('submit', ...odd('spins'))]);
    await called(1);
    await sleep(7000);
    cue('go');
    await until('EXISTS (SELECT FROM runs)');
    expect(calls()).toHaveLength(1);
  });

  testOn(`${backend}: a campaign whose producer died before enqueuing still runs`, async () => {
    const { gannet, url } = await oddCluster(backend);
    const connection = await connect({ databaseUrl: url, home: '', logLevel: 'silent' });
    const candidates = soleCandidate(configure('ga-nn', {}, { iterations: 1 }));
    const instances = [loadInstance(example('bakery'))];
    await createCampaign(
      connection.db,
      prepare({ instances, candidates, firstSeed: 1, trials: 3 }),
    );
    await connection.close();
    await gannet.worker(...QUICK);
    expect((await gannet.json('wait', 1)).rows).toMatchObject([{ trials: 3 }]);
  });

  testOn(`${backend}: a small storm of faults loses and doubles nothing`, async () => {
    const serverFaults = backend === 'redis' ? 5 : 1;
    const storm = { setUp: backend, trials: 1500, serverFaults, workerFaults: 2, seed: 7 };
    const { faults, ...harm } = await runChaos({ ...storm, cooperating: backend === 'postgres' });
    expect(Object.keys(faults)).toHaveLength(serverFaults + 2);
    expect(harm).toMatchObject({
      crashes: [],
      lost: 0,
      doubled: 0,
      different: 0,
      lostTurns: 0,
      differentTeams: 0,
      wrongSummaries: 0,
      stuck: 0,
    });
  });
}

test("a frozen worker's late result is a no-op", async () => {
  const { gannet, called, cue, sql, until } = await oddCluster('postgres');
  const [frozen] = await Promise.all([
    gannet.worker(...QUICK),
    gannet.json('submit', ...odd('spins')),
  ]);
  await called(1);
  frozen.child.kill('SIGSTOP');
  cue('go');
  await gannet.worker(...QUICK);
  await until('EXISTS (SELECT FROM runs)');
  const stored = () => sql('SELECT * FROM runs, summaries');
  const before = await stored();
  frozen.child.kill('SIGCONT');
  await eventually(() => /already ended|trial stopped/.test(frozen.output.stderr));
  expect(await stored()).toEqual(before);
});

testWithRedis('the queue is rebuilt after Redis is flushed', async () => {
  const { gannet, redis, called, calls, cue } = await oddCluster('redis');
  await Promise.all([gannet.worker(...QUICK), gannet.json('submit', ...odd('spins', 5))]);
  await called(1);
  await redis.command('FLUSHALL');
  cue('go');
  expect((await gannet.json('wait', 1)).rows).toMatchObject([{ trials: 5 }]);
  expect(calls()).toHaveLength(5);
});

test('a worker that cannot reach Postgres keeps its result', async () => {
  const { gannet, url, called, calls, cue, until } = await oddCluster('postgres');
  const gate = await gateTo(url);
  await gannet.json('submit', ...odd('spins'));
  const worker = await gannet.worker('--database-url', gate.url);
  await called(1);
  gate.shut();
  cue('go');
  await eventually(() => logOf(worker).filter(({ msg }) => msg.includes('will retry')).length > 5);
  gate.reopen();
  await until('EXISTS (SELECT FROM runs)');
  expect(calls()).toHaveLength(1);
});

test('a long trial resumes from its checkpoint, and is marked', async () => {
  const { gannet, sql, until } = await oddCluster('postgres');
  const flags = ['--algorithm', 'ruin-recreate', '--time-limit', 6, '--trials', 1];
  await gannet.json('submit', example('villages'), ...flags);
  const first = await gannet.worker(...QUICK, '--checkpoint-interval', 0.5);
  await until('EXISTS (SELECT FROM checkpoints)');
  first.child.kill('SIGKILL');
  await first.ended;
  const [saved] = await sql('SELECT * FROM checkpoints');
  await gannet.worker(...QUICK);
  expect((await gannet.json('wait', 1)).rows).toMatchObject([{ trials: 1, resumed: 1 }]);
  const run = await gannet.json('show', 1);
  expect(run).toMatchObject({ resumed: true, feasible: true });
  expect(run.trace[0][1]).toBe(saved.iterations);
  expect(await sql('SELECT FROM checkpoints')).toEqual([]);
});

test('a trial that keeps losing its worker fails with that cause', async () => {
  const { gannet, sql } = await oddCluster('postgres');
  await gannet.json('submit', ...odd('behaves'));
  await sql("UPDATE trials SET status = 'running', losses = 9, worker_id = gen_random_uuid()");
  await gannet.worker(...QUICK);
  expect((await gannet('wait', 1)).code).toBe(1);
  expect((await gannet.json('status', 1)).failures[0].error).toBe(
    'its worker was lost, 10 of 10 times',
  );
});
