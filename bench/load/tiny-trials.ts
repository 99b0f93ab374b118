import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from 'simple-statistics';
import { ALL_ENDED, type Cluster, example } from '../cluster.ts';

export const TINY = [
  example('bakery'),
  '--generations',
  1,
  '--set',
  'population=4',
  '--combine-limit',
  0,
];
const TRIALS = 50_000;

export async function submission(cluster: Cluster): Promise<Record<string, number>> {
  const { seconds, megabytes } = await cluster.gannet('submit', ...TINY, '--trials', 100_000);
  const memory = /used_memory:(\d+)/.exec(`${await cluster.redis?.command('INFO', 'memory')}`);
  const redisBytesPerJob = Number(memory?.[1]) / 100_000;
  return { submitSeconds: seconds, submitMegabytes: megabytes, redisBytesPerJob };
}

/** From the start of `submit` to the last stored run, with one worker's memory along the way. */
export async function throughput(cluster: Cluster): Promise<Record<string, number>> {
  const began = performance.now();
  await cluster.gannet('submit', ...TINY, '--trials', TRIALS);
  const { pid } = cluster.worker('--concurrency', 4);
  const samples: number[] = [];
  const sampler = setInterval(() => {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    samples.push(Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) / 1024);
  }, 500);
  await cluster.until(`(SELECT runs FROM summaries) = ${TRIALS} AND ${ALL_ENDED}`, 1000);
  const seconds = (performance.now() - began) / 1000;
  clearInterval(sampler);
  await sleep(500);
  const fifth = (index: number): number =>
    median(samples.slice((index * samples.length) / 5, ((index + 1) * samples.length) / 5));
  return {
    trialsPerSecond: TRIALS / seconds,
    earlyMegabytes: fifth(1),
    lateMegabytes: fifth(4),
    jobsLeft: Number(
      await cluster.redis?.command('EVAL', "return #redis.call('KEYS', '*:trial-*')", '0'),
    ),
    keysLeft: Number(await cluster.redis?.command('DBSIZE')),
  };
}
