import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProgram } from '../../src/cli/program.ts';
import { example, fixture, saved } from '../support/files.ts';
import { gannetWith } from '../support/gannet.ts';

const gannet = gannetWith();

test.each([
  ['asymmetric-depot-last', { cost: 14, routes: [[1, 2, 3]] }],
  ['colons-after-sections', { cost: 140 }],
  ['header-after-matrix', { cost: 20 }],
  ['half-rounds-up', { cost: 6 }],
  ['fractional-matrix', { cost: 1.125, vehicles: 1 }],
])('solves %s', async (instance, answer) => {
  const run = await gannet.json('solve', fixture(`${instance}.vrp`), '--generations', 20);
  expect(run).toMatchObject({ instance, algorithm: 'ga-nn', seed: 1, feasible: true, ...answer });
});

test.each([
  [
    [fixture('demand-over-capacity.vrp')],
    /:14: node 3 has a demand of 14, over the capacity of 10/,
  ],
  [[fixture('too-few-vehicles.vrp')], /demand of 24 needs at least 3 vehicles, and there are 2/],
  [[fixture('cut-short.vrp')], /:11: DEMAND_SECTION has 2 of 4 rows/],
  [['missing.vrp'], /missing.vrp: no such file/],
  [[example('bakery'), '--set', 'mutation=2'], /mutation=2: /],
  [[example('bakery'), '--set', 'mutaton=0.1'], /no parameter "mutaton"; did you mean "mutation"/],
  [[example('bakery'), '--algorithm', 'magic'], /no algorithm "magic"/],
  [[example('bakery'), '--time-limit', '0'], /above 0/],
])('bad input %# exits 2 with one line', async (args, message) => {
  const { code, stdout, stderr } = await gannet('solve', ...args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});

test('says when it found nothing feasible', async () => {
  const { code, stderr } = await gannet('solve', fixture('unpackable.vrp'), '--time-limit', 0.1);
  expect(code).toBe(1);
  expect(stderr).toContain('found nothing feasible');
});

test('check accepts what solve prints, and catches a wrong cost', async () => {
  const { stdout } = await gannet('solve', example('villages'), '--set', 'generations=5');
  expect(await gannet.json('check', example('villages'), saved(stdout))).toMatchObject({
    feasible: true,
    violations: [],
  });
  const lie = await gannet(
    'check',
    example('villages'),
    saved(stdout.replace(/Cost .*/, 'Cost 1')),
  );
  expect(lie.code).toBe(1);
  expect(lie.stdout).toContain('states a cost of 1,');
});

test('every bad file is reported before any server starts', async () => {
  const files = [example('bakery'), fixture('cut-short.vrp'), fixture('too-few-vehicles.vrp')];
  const { code, stderr } = await gannet('run', ...files);
  expect(code).toBe(2);
  expect(stderr).toMatch(/cut-short.*\n.*too-few-vehicles/);
  expect(readdirSync(gannet.cwd)).toEqual([]);
});

test.each(createProgram().commands.map((command) => command.name()))(
  '%s --help gives an example',
  async (name) => {
    const { code, stdout } = await gannet(name, '--help');
    expect(code).toBe(0);
    expect(stdout).toContain(`Example:\n  gannet ${name}`);
  },
);

test('every stopping rule has its flag', async () => {
  const flags = ['--time-limit', 60, '--iterations', 9, '--no-improvement', 5, '--target-cost', 1];
  expect((await gannetWith().json('solve', example('bakery'), ...flags)).stop).toEqual({
    timeLimit: 60,
    iterations: 9,
    noImprovement: 5,
    targetCost: 1,
  });
});
