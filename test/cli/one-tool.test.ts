import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProgram } from '../../src/cli/program.ts';
import { example, repo } from '../support/files.ts';
import { gannetWith } from '../support/gannet.ts';

test.each([
  [['slove'], /did you mean solve/i],
  [['schedule', 'lsit'], /did you mean list/i],
  [['solve', 'a.vrp', '--time-limt', 1], /did you mean --time-limit/i],
  [['solve', 'a.vrp', '--format', 'jsno'], /did you mean "json"/],
  [['solve', example('bakery'), '--algorithm', 'ruin-recreat'], /did you mean "ruin-recreate"/],
  [['solve', example('bakery'), '--set', 'variant=gm-onyl'], /did you mean "gm-only"/],
  [['plan', 'o.csv', '--fleet', 'f.csv', '--column', 'demnad=x'], /did you mean "demand"/],
])('%j gets a suggestion', async (words, message) => {
  const { code, stderr } = await gannetWith()(...words);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(message) });
});

test('a flag takes the same kind of value in every command', () => {
  const all = (command) => [...command.options, ...command.commands.flatMap(all)];
  const values = new Map();
  for (const { long, flags } of all(createProgram()))
    values.set(long, new Set(values.get(long)).add(flags));
  const differing = [...values.values()]
    .filter(({ size }) => size > 1)
    .map((own) => [...own].sort());
  // An export is one file, and a plan's earlier routes are in its plan.json.
  expect(differing).toEqual([
    ['--warm-start <from>', '--warm-start <plan>'],
    ['--out <file>', '--out <folder>'],
  ]);
});

test('it reads from a pipe, and ends quietly when its reader leaves', () => {
  const shell = (line) =>
    spawnSync('bash', ['-o', 'pipefail', '-c', line, process.execPath, repo('dist/cli/main.js')], {
      encoding: 'utf8',
    });
  const gannet = '"$0" "$1"';
  expect(shell(`${gannet} generate --customers 50000 | head -c 4`)).toMatchObject({
    status: 0,
    stdout: 'NAME',
    stderr: '',
  });
  const piped = shell(
    `${gannet} generate --customers 9 | gzip | ${gannet} check /dev/stdin --format json`,
  );
  expect(JSON.parse(piped.stdout)).toMatchObject({ customers: 9 });
});

test('the examples are copied once, and never over other files', async () => {
  const gannet = gannetWith();
  expect((await gannet('examples')).code).toBe(0);
  expect(readdirSync(join(gannet.cwd, 'examples'))).toEqual(readdirSync(repo('examples')));
  expect((await gannet('examples')).code).toBe(2);
});
