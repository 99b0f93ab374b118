import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import * as library from '../../src/library/index.ts';
import { example, fixture, newFolder, repo, saved } from '../support/files.ts';
import { gannetWith } from '../support/gannet.ts';
import { newDatabase } from '../support/servers.ts';

const { connect, InputError, parseInstance, readInstance, readSolution, solve, verify } = library;
const bakery = readInstance(example('bakery'));

test('it solves as the command does, and verifies', async () => {
  const run = await solve(bakery, { algorithm: 'ruin-recreate', iterations: 300, seed: 4 });
  const flags = ['--algorithm', 'ruin-recreate', '--iterations', 300, '--seed', 4];
  const { routes, cost } = await gannetWith().json('solve', example('bakery'), ...flags);
  expect(run).toMatchObject({ routes, cost, feasible: true });
  expect(verify(bakery, routes.slice(1))).toMatchObject({ feasible: false });
  expect((await solve(bakery, { iterations: 1, warmStart: routes })).cost).toBeLessThanOrEqual(
    cost,
  );

  const text = readFileSync(fixture('half-rounds-up.vrp'), 'utf8');
  const solution = readSolution(saved('Route #1: 1\nCost 6'));
  expect(solution).toEqual({ routes: [[1]], cost: 6 });
  expect(verify(parseInstance(text), solution.routes).cost).toBe(6);
  expect(verify(parseInstance(text, { rounding: 'exact' }), solution.routes).cost).toBe(5);
});

test.each([
  [() => solve(bakery, { timelimit: 1 }), /did you mean "timeLimit"/],
  [() => solve(bakery, { timeLimit: -1 }), /timeLimit is -1/],
  [() => solve(bakery, { warmStart: [[1]] }), /no solution of bakery/],
  [() => solve({ ...bakery }), /this is no instance/],
  [async () => parseInstance('DIMENSION: x'), /instance:1: DIMENSION is "x"/],
  [() => connect({ databaseURL: 'postgres://a' }), /did you mean "databaseUrl"/],
])('a slip is an InputError: %#', async (call, message) => {
  const error = await call().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('it submits, works and queries', async () => {
  const gannet = await connect({ databaseUrl: await newDatabase() });
  onTestFinished(() => gannet.close());
  const solvers = [{ algorithm: 'ruin-recreate', set: { removals: [4, 8] } }];
  const receipt = await gannet.submit([bakery], { solvers, trials: 3, iterations: '10n' });
  expect(receipt).toEqual({ campaign: 1, trials: 6 });
  await expect(gannet.wait(1, { signal: AbortSignal.timeout(50) })).rejects.toThrow(/timeout/);
  await gannet.submit([bakery], { name: 'unwanted' });
  expect(await gannet.cancel('unwanted')).toBe(10);

  await gannet.startWorker({ concurrency: 1 });
  expect(await gannet.wait(1)).toMatchObject({
    rows: [{ trials: 3 }, { trials: 3 }],
    shortcomings: [],
  });
  const { items, next } = await gannet.runs({ campaign: 1, sort: 'cost', limit: 4 });
  expect((await gannet.runs({ campaign: 1, sort: 'cost', after: next })).items).toHaveLength(2);
  const [best] = await gannet.best('bakery');
  expect(verify(bakery, (await gannet.show(best.id)).routes).cost).toBe(items[0].cost);
});

const entry = JSON.stringify(repo('dist/library/index.js'));
const program = `const g = await import(${entry}); await g.solve(g.readInstance(process.argv[1]), { iterations: 1 })`;

test.each([
  ['the library', ['--input-type=module', '--eval', program, example('bakery')]],
  ['the command', [repo('dist/cli/main.js'), 'solve', example('bakery'), '--iterations', '1']],
])('solving with %s loads no database or queue code', (_, words) => {
  // V8's coverage lists every file that was loaded.
  const folder = newFolder();
  expect(spawnSync(process.execPath, words, { env: { NODE_V8_COVERAGE: folder } }).status).toBe(0);
  const { result } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'));
  const files = result
    .filter(({ url }) => /^file:.*js$/.test(url))
    .map(({ url }) => fileURLToPath(url));
  const sources = files.flatMap((file) => [
    file,
    ...(readFileSync(file, 'utf8').match(/^\/\/ (src|node_modules)\/.*/gm) ?? []),
  ]);
  expect(sources).toContain('// src/solvers/run-trial.ts');
  const servers = /prisma|bullmq|ioredis|node_modules\/pg|src\/(store|embedded)\//;
  expect(sources.filter((source) => servers.test(source))).toEqual([]);
});
