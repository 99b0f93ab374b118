import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, repo } from './files.ts';
import { eventually } from './gannet.ts';
import { newCluster } from './servers.ts';

export const ODD = { NODE_OPTIONS: `--import "${repo('test/support/odd-solvers.mjs')}"` };
export const odd = (act, trials = 1) => [
  example('bakery'),
  ...['--algorithm', 'odd', '--set', `act=${act}`, '--trials', trials, '--combine-limit', 0],
];

/** Cues for the solvers of odd-solvers.mjs, and the ids of the processes that they were called in. */
export function cues(gannet) {
  const file = join(gannet.cwd, 'calls');
  const calls = () =>
    existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n').map(Number) : [];
  return {
    calls,
    called: (times) => eventually(() => calls().length >= times),
    cue: (name) => writeFileSync(join(gannet.cwd, name), ''),
  };
}

export async function oddCluster(backend) {
  const cluster = await newCluster(backend, ODD);
  const until = (condition) =>
    eventually(async () => (await cluster.sql(`SELECT WHERE ${condition}`)).length > 0);
  return { ...cluster, ...cues(cluster.gannet), until };
}

export const isGone = (pid) =>
  !existsSync(`/proc/${pid}`) || /\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
