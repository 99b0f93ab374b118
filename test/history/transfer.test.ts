import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { campaignFile, STRONG, WEAK } from '../support/campaigns.ts';
import { fixture, saved } from '../support/files.ts';
import { newCluster } from '../support/servers.ts';

test('an export imported into an empty database gives the same reports, once', async () => {
  const [laptop, team] = [await newCluster('postgres'), await newCluster('postgres')];
  const file = join(laptop.gannet.cwd, 'all.gannet');
  await laptop.gannet.json(
    'run',
    campaignFile({ solvers: [WEAK, STRONG], trials: 6, race: { budget: 1 }, tags: 'é\\u0000' }),
  );
  await laptop.gannet.json(
    'plan',
    fixture('orders.csv'),
    '--fleet',
    fixture('fleet.csv'),
    '--time-limit',
    0.2,
    '--trials',
    2,
  );
  await laptop.gannet.json('submit', campaignFile({ solvers: STRONG, trials: 2 }));
  await laptop.gannet.json('export', '--all', '--out', file);

  const text = gunzipSync(readFileSync(file)).toString();
  for (const [damaged, cause] of [
    [readFileSync(file).subarray(0, -200), /cut short/],
    [text.replace(/.*"type":"run".*\n/, ''), /records are missing/],
    [
      text.replace(/("type":"run".*?"cost":)\d+/, '$11'),
      /:\d+: these routes are feasible and cost/,
    ],
    [text.replace('é', '\\u0000'), /:2: .*holds a NUL/],
    [text.replace(/"format":\d+/, '"format":99'), /newer Gannet/],
  ]) {
    expect(await team.gannet('import', saved(damaged))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(cause),
    });
  }
  expect(await team.sql('SELECT FROM campaigns UNION ALL SELECT FROM instances')).toEqual([]);

  const fresh = await newCluster('postgres');
  const { runs, addedRuns } = await fresh.gannet.json('import', file);
  expect(addedRuns).toBe(runs);
  for (const words of [
    ['report', 1, '--format', 'html'],
    ['report', 2, '--format', 'json'],
    ['stops', '--format', 'csv'],
  ]) {
    const [here, there] = await Promise.all([fresh.gannet(...words), laptop.gannet(...words)]);
    expect(here).toEqual({ ...there, code: 0 });
  }
  for (const view of ['runs', 'summaries', 'bests']) {
    const query = `SELECT v::text FROM history_${view} v ORDER BY 1`;
    expect(await fresh.sql(query)).toEqual(await laptop.sql(query));
  }
  expect(
    await fresh.gannet.json('import', saved(`\ufeff${text.replaceAll('\n', '\r\n')}`)),
  ).toMatchObject({ runs, addedRuns: 0 });
  expect(await fresh.gannet.json('status', 3)).toMatchObject({ cancelled: 4, queued: 0 });

  await laptop.gannet.json('run', '--resume', 3);
  await laptop.gannet.json('export', 3, '--out', file);
  expect(await fresh.gannet.json('import', file)).toEqual({
    campaigns: [{ campaign: 3, name: 'campaign', added: false }],
    runs: 4,
    addedRuns: 4,
    setAside: 0,
  });
  expect((await fresh.gannet.json('replay', '--campaign', 3)).map(({ same }) => same)).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

test('prune says what it would delete, and deletes only on a yes', async () => {
  const { gannet, sql } = await newCluster('postgres');
  for (const solvers of [WEAK, STRONG])
    await gannet.json('run', campaignFile({ solvers, trials: 1 }));
  await gannet.json('submit', fixture('half-rounds-up.vrp'));
  expect((await gannet.json('best')).map(({ campaign }) => campaign)).toEqual([2, 2]);
  const answer = (text, ...flags) => {
    const { child, ended } = gannet.start(
      'prune',
      '--until',
      'today',
      '--format',
      'json',
      ...flags,
    );
    child.stdin.end(text);
    return ended;
  };
  const refused = await answer('', '--keep-bests');
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Delete 1 campaign and 2 runs'),
  });
  expect(JSON.parse(refused.stdout).map(({ kept }) => kept)).toEqual([
    null,
    'holds a best',
    'unfinished',
  ]);
  expect(await sql('SELECT FROM runs')).toHaveLength(4);
  expect((await answer('y\n')).code).toBe(0);
  expect(
    await sql('SELECT id, (SELECT count(*)::int FROM instances) AS instances FROM campaigns'),
  ).toEqual([{ id: 3, instances: 1 }]);
});
