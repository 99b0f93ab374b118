// How many cores this process was granted. Node 20 counts those that it may run on, and sees no quota.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

const textOf = (file: string): string => {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
};

/** A group's own quota, in cores, in either version of Linux's control groups. */
function quotaIn(folder: string): number {
  const [quota, period] = (
    textOf(`${folder}/cpu.max`) ||
    `${textOf(`${folder}/cpu.cfs_quota_us`).trim()} ${textOf(`${folder}/cpu.cfs_period_us`)}`
  ).split(' ');
  return Number(quota) > 0 ? Number(quota) / Number(period) : Infinity;
}

const withParents = (path: string): string[] =>
  path === '/' ? [path] : [path, ...withParents(posix.dirname(path))];

/** The least of its group's and those above, as Docker and Kubernetes set them. */
function quota(root: string): number {
  const groups = [
    ...textOf(`${root}/proc/self/cgroup`).matchAll(/^\d+:(|(?:\w+,)*cpu(?:,\w+)*):(\/.*)$/gm),
  ];
  const folders = groups.flatMap(([, controllers, path]) =>
    withParents(path).map((each) =>
      posix.join(`${root}/sys/fs/cgroup`, controllers && 'cpu', each),
    ),
  );
  return Math.min(...folders.map(quotaIn));
}

/** It may be a fraction. SLURM's own count matters where its site does not bind jobs to their cores. */
export function grantedCores(env = process.env, root = ''): number {
  const slurm = Number(env.SLURM_CPUS_PER_TASK ?? env.SLURM_CPUS_ON_NODE);
  return Math.min(availableParallelism(), quota(root), slurm > 0 ? slurm : Infinity);
}

/** How many things can run at once, each with a core to itself. */
export const wholeCores = (): number => Math.max(1, Math.floor(grantedCores()));
