import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { test } from 'vitest';
import { unprivilegedAccount } from '../../src/connection/embedded/account.ts';
import { installedPostgres } from '../../src/connection/embedded/installed-postgres.ts';
import { findEngine } from '../../src/planning/map/engine/find-engine.ts';

/** A test that is skipped, visibly, where something is missing. In CI it fails instead. */
export function needing(what, present) {
  if (present) return test;
  if (!process.env.CI) return (name, body) => test.skip(`${name} (needs ${what})`, body);
  return (name) =>
    test(name, () => {
      throw new Error(`CI lacks ${what}`);
    });
}

export const testWithRedis = needing('redis-server', !spawnSync('redis-server', ['-v']).error);
export const INSTALLED_POSTGRES = installedPostgres(unprivilegedAccount());
export const testWithInstalledPostgres = needing(
  'Postgres 18 on PATH',
  process.env.PATH.split(':').includes(INSTALLED_POSTGRES),
);
export const testWithPublicData = needing(
  'BENCHMARK_DIR',
  existsSync(`${process.env.BENCHMARK_DIR}/bks.csv`),
);
export const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';
export const testWithBrowser = needing('Chromium', existsSync(CHROMIUM));
export const testWithEngine = needing('a platform with the road engine', findEngine('.'));
export const BACKENDS = [
  ['postgres', test],
  ['redis', testWithRedis],
];
