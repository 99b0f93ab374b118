import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { livingKeeper } from '../../src/embedded/election.ts';
import { Home } from '../../src/embedded/home.ts';
import { isRunning } from '../../src/embedded/process-identity.ts';
import { example } from '../support/files.ts';
import { gannetWith } from '../support/gannet.ts';

const QUICK = [example('bakery'), '--trials', 2, '--generations', 5];

function embedded(gannet) {
  const home = new Home(gannet.cwd);
  const server = () => JSON.parse(readFileSync(join(home.folder, 'server'), 'utf8'));
  const stopped = () => !livingKeeper(home) && !isRunning(server());
  return { home, server, stopped };
}

test('with nothing configured, a run is kept and nothing is left running', async () => {
  const gannet = gannetWith();
  const { code, stdout, stderr } = await gannet('run', ...QUICK);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/Instance +Trials +Best OF +Mean +Std dev +Mean time.*\n.*\nbakery +2 /);
  expect(embedded(gannet).stopped()).toBe(true);
  expect(await gannet.json('runs')).toHaveLength(2);
});
