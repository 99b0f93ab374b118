import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'vitest';

/** Skipped, visibly, without taskset. In CI it runs, and fails. */
export const testWithTaskset =
  process.env.CI || !spawnSync('taskset', ['-V']).error
    ? test
    : (name, body) => test.skip(`${name} (needs taskset)`, body);

/** Holds a process, and all that it starts from now on, to one of the cores that the tests may use. */
export function holdToOneCore({ pid }) {
  const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  const { status, stderr, error } = spawnSync('taskset', ['-p', '-c', core, `${pid}`]);
  if (status !== 0) throw error ?? new Error(`taskset failed: ${stderr}`);
}
