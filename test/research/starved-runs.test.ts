import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { printReport } from '../../src/cli/print/report.ts';
import { printRun } from '../../src/cli/print/run.ts';
import { printGroups, printRuns } from '../../src/cli/print/runs.ts';
import { readBests } from '../../src/history/bests.ts';
import { renderSections } from '../../src/render/render-sections.ts';
import { readStatistics } from '../../src/research/analysis/campaign-statistics.ts';
import { compareCampaigns } from '../../src/research/analysis/compare.ts';
import { design } from '../../src/research/design/design.ts';
import { campaignOf } from '../../src/research/design/from-design.ts';
import { expandGrid } from '../../src/research/design/grid.ts';
import { comparisonSections } from '../../src/research/reports/comparison-sections.ts';
import { generateInstance } from '../../src/research/studies/generate.ts';
import { createCampaign } from '../../src/store/campaigns/create-campaign.ts';
import { closeDatabase, openDatabase } from '../../src/store/database.ts';
import { rebuildSummaries } from '../../src/store/experiments/rebuild-summaries.ts';
import { prisma } from '../../src/store/prisma.ts';
import { findRun } from '../../src/store/runs/read-runs.ts';
import { newPage } from '../support/browser.ts';
import { example } from '../support/files.ts';
import { gannetWith } from '../support/gannet.ts';
import { testWithBrowser } from '../support/needs.ts';
import { holdToOneCore, testWithTaskset } from '../support/one-core.ts';
import { serve } from '../support/serve.ts';
import { newDatabase } from '../support/servers.ts';

let [url, db] = [];
const sql = (text) => prisma(db).$queryRawUnsafe(text);
beforeAll(async () => {
  url = await newDatabase();
  db = await openDatabase(url);
});
afterAll(() => closeDatabase(db));

/** A campaign that has ended. Each run is given as its columns' SQL, and any left out are a healthy run's. */
async function planted(settings, run = {}, instanceSeed = 1) {
  const given = design.parse({ solvers: 'ruin-recreate', trials: 1, combineLimit: 0, ...settings });
  const instance = { ...generateInstance(3, instanceSeed), name: `i${instanceSeed}`, bks: null };
  const { id } = await createCampaign(db, campaignOf(given, expandGrid(given), [instance]));
  const columns = { cost: 100, seconds: 1.002, cpu_seconds: 0.95, iterations: 500, ...run };
  await sql(`
    WITH ended AS (UPDATE trials SET status = 'done' WHERE campaign_id = ${id} RETURNING *)
    INSERT INTO runs (trial_id, experiment_id, seed, objective, feasible, vehicles, routes, violations,
      trace, clock_readings, solver_version, host, cpu_model, ${Object.keys(columns)})
    SELECT t.id, e.id, seed, ${columns.cost}, true, 3, '[[1],[2],[3]]', '[]', '[]', '[]', solver_version, 'h', 'c',
      ${Object.values(columns)}
    FROM ended t JOIN experiments e ON e.id = t.experiment_id ORDER BY t.id`);
  const experiments = await sql(`SELECT id FROM experiments WHERE campaign_id = ${id}`);
  await rebuildSummaries(
    db,
    experiments.map((experiment) => experiment.id),
  );
  return id;
}

async function printed(print) {
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text, written) => {
      output[stream] += text;
      written?.();
      return true;
    }),
  );
  try {
    await print();
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return output;
}

const SECOND = { timeLimit: 1 };
const OUTSIDE = { iterations: 0, seconds: 2.1 };

test.each([
  ['a healthy run', SECOND, {}, false],
  ['a quarter of a core', SECOND, { cpu_seconds: 0.25 }, true],
  ['three slots on two cores', SECOND, { cpu_seconds: 0.66 }, true],
  ['sixty-four slots on one', SECOND, { cpu_seconds: 0.015 }, true],
  [
    'a short run that lost a turn',
    { timeLimit: 0.05 },
    { seconds: 0.06, cpu_seconds: 0.02 },
    false,
  ],
  ['a short run on a quarter', { timeLimit: 0.1 }, { seconds: 0.1, cpu_seconds: 0.025 }, true],
  ['a run of no time', SECOND, { seconds: 0, cpu_seconds: 0 }, false],
  ['no time limit', { iterations: 9000 }, { cpu_seconds: 0.25 }, false],
  [
    'its iterations done at the limit',
    { ...SECOND, iterations: 500 },
    { cpu_seconds: 0.25 },
    false,
  ],
  ['its iterations cut short', { ...SECOND, iterations: 9000 }, { cpu_seconds: 0.25 }, true],
  ['its target met', { ...SECOND, targetCost: 100 }, { seconds: 0.95, cpu_seconds: 0.2 }, false],
  ["a deadline's limit", { timeLimit: 60 }, { time_limit: 1, cpu_seconds: 0.25 }, true],
  ['a healthy resumed run', SECOND, { resumed: true }, false],
  ['a starved resumed run', SECOND, { resumed: true, cpu_seconds: 0.25 }, true],
  ['an outside solver of unknown CPU', { timeLimit: 2 }, { ...OUTSIDE, cpu_seconds: 2.09 }, false],
  ['one that only waits', { timeLimit: 2 }, { ...OUTSIDE, cpu_seconds: 0.25 }, false],
  ['one that waits long', { timeLimit: 60 }, { ...OUTSIDE, seconds: 60, cpu_seconds: 2 }, false],
  ['one that ends early', { timeLimit: 9 }, { ...OUTSIDE, cpu_seconds: 0.6 }, false],
  [
    'one on a third of a core',
    { timeLimit: 2 },
    { ...OUTSIDE, seconds: 1.9, cpu_seconds: 0.6 },
    true,
  ],
])('whether it is starved: %s', async (_, limits, run, starved) => {
  const id = await planted(limits, run, 2);
  const [stored] = await sql(`SELECT * FROM history_runs WHERE campaign_id = ${id}`);
  const share = starved ? expect.closeTo(stored.cpu_seconds / stored.seconds, 9) : null;
  expect(stored).toMatchObject({ starved, starved_core_share: share });
  expect(await sql(`SELECT * FROM history_summaries WHERE campaign_id = ${id}`)).toMatchObject([
    { starved: Number(starved), starved_core_share: share },
  ]);
});

describe('a campaign with starved runs', () => {
  const solvers = ['crowded', 'alone'].map((label, at) => ({
    label,
    algorithm: 'ruin-recreate',
    set: { removals: 4 + at },
  }));
  const WARNING = /2 runs( of campaign \d+)? were starved: they had 25% of a core.*--concurrency/s;
  const MARK = { starved: 2, starvedCoreShare: 0.25 };
  let [healthy, starved, run] = [];
  beforeAll(async () => {
    const settings = { ...SECOND, solvers, trials: 6 };
    const crowded = "label = 'crowded' AND seed <= 2";
    healthy = await planted(settings);
    starved = await planted(settings, {
      seconds: 1,
      cpu_seconds: `CASE WHEN ${crowded} THEN seed * 0.25 - 0.125 ELSE 0.95 END`,
      cost: `CASE WHEN ${crowded} THEN 90 + seed ELSE 100 END`,
    });
    [{ run }] = await sql('SELECT id AS run FROM runs WHERE cost = 92');
  });

  const report = (campaign, flags) => printed(() => printReport({ db }, campaign, flags));

  test.each([
    ['table', /Starved +Core share\n.*\n.* 2 +25%\n.* 0 +-\n/],
    ['csv', /,starved,starvedCoreShare\n.*,2,0.25\n.*,0,\n/],
    ['markdown', /\| Starved \| Core share \|\n.*\n.* 2 \| +25% \|\n/],
    ['latex', /& Starved & Core share \\\\\n.*\n.* 2 & +25\\% \\\\\n/],
    ['html', WARNING],
  ])('is marked in a report as %s, and a healthy one is not', async (format, mark) => {
    for (const statistics of [false, true]) {
      const { stdout, stderr } = await report(starved, { format, statistics });
      expect(stdout).toMatch(mark);
      expect(stderr).toMatch(WARNING);
      expect(stderr.split('\n')).toHaveLength(2);
      expect(JSON.stringify(await report(healthy, { format, statistics }))).not.toMatch(/starved/i);
    }
  });

  test('is marked in its statistics and tests, and as a race', async () => {
    const { rows, statistics } = JSON.parse((await report(starved, { format: 'json' })).stdout);
    const marks = [MARK, { starved: 0, starvedCoreShare: null }];
    for (const table of [rows, statistics.configurations, statistics.instances[0].cells])
      expect(table).toMatchObject(marks);
    expect(statistics.warnings).toEqual([expect.stringMatching(WARNING)]);

    await sql(`INSERT INTO races (campaign_id, status, first_seed, seeds, first_test, alpha, budget, winner)
      VALUES (${starved}, 'finished', 1, 6, 5, 0.05, 1, 'crowded')`);
    expect((await readStatistics(db, starved)).race).toMatchObject(MARK);
    const { stdout } = await report(starved, { format: 'markdown' });
    expect(stdout).toContain('The winner is crowded. It was judged on 2 starved runs');
    expect(stdout).toMatch(/\| crowded +\| alone .*\| starved runs in crowded \|/);
  });

  test("gives a comparison's verdict a caveat", async () => {
    const comparison = await compareCampaigns(db, healthy, starved);
    const caveats = [
      { caveat: 'starved runs in B', starvedA: 0, starvedB: 2, starvedCoreShareB: 0.25 },
      { caveat: null, starvedB: 0 },
    ];
    expect(comparison).toMatchObject({ rows: caveats, overall: caveats });
    expect(comparison.warnings).toEqual([expect.stringMatching(WARNING)]);
    const shown = (compared) => renderSections(comparisonSections(compared), 'table');
    expect(shown(comparison).match(/no clear change +starved runs in B/g)).toHaveLength(2);
    expect((await compareCampaigns(db, starved, healthy)).rows[0].caveat).toBe('starved runs in A');
    expect(shown(await compareCampaigns(db, healthy, healthy))).not.toMatch(/starved/i);
  });

  test.each([
    [{ format: 'table' }, /yes +38%\n.*yes +13%\n/],
    [{ format: 'csv' }, /finishedAt,starved,starvedCoreShare\n.*,false,\n.*,true,0.125\n$/s],
    [{ format: 'csv', limit: 50 }, /finishedAt,starved,starvedCoreShare\n.*,true,0.125\n$/s],
    [{ format: 'json' }, /"starved":true,"starvedCoreShare":0.125}]/],
  ])('is marked in a list of runs: %j', async (flags, mark) => {
    expect(await printed(() => printRuns(db, { ...flags, campaign: starved }))).toEqual({
      stdout: expect.stringMatching(mark),
      stderr: expect.stringMatching(WARNING),
    });
    const { stdout, stderr } = await printed(() => printRuns(db, { ...flags, campaign: healthy }));
    expect(stderr).toBe('');
    expect(stdout.replaceAll('"starved":false,"starvedCoreShare":null', '')).not.toMatch(
      /starved/i,
    );
  });

  test('is marked in groups of runs, in one run and in the bests', async () => {
    const flags = { format: 'table', campaign: starved };
    expect(await printed(() => printGroups(db, flags, ['configuration']))).toEqual({
      stdout: expect.stringMatching(/alone .* 0 +-\ncrowded .* 2 +25%\n/),
      stderr: expect.stringMatching(WARNING),
    });
    const stored = await findRun(db, run);
    expect((await printed(() => printRun(flags, stored))).stdout).toMatch(
      /^# 1 run was starved: it had 38% of a core.*--concurrency/m,
    );
    expect((await printed(() => printRun({ format: 'csv' }, stored))).stdout).toMatch(
      /,true,0.375\n/,
    );
    expect(await readBests(db, 'i1')).toMatchObject([{ starved: true, starvedCoreShare: 0.125 }]);
  });

  test('is marked by `best`, and in the last word of `compare`', async () => {
    const gannet = gannetWith({ DATABASE_URL: url });
    const worse = await planted(
      { ...SECOND, solvers, trials: 12 },
      { cpu_seconds: 0.25, cost: 200 },
      3,
    );
    const before = await planted({ ...SECOND, solvers, trials: 12 }, {}, 3);
    const [best, compared] = await Promise.all([
      gannet('best', '--instance', 'i1'),
      gannet('compare', before, worse, '--fail-on-regression'),
    ]);
    expect(best).toMatchObject({
      stdout: expect.stringMatching(/yes +13%\n/),
      stderr: expect.stringContaining('13% of a core'),
    });
    expect(compared).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Regression: .*, but with starved runs\n$/),
    });
  });

  testWithBrowser('is marked on every page of the dashboard, and so in the API', async () => {
    const server = await serve(gannetWith({ DATABASE_URL: url }));
    const { page, faults } = await newPage(server.url);
    const { instanceHash } = await findRun(db, run);
    for (const [path, mark] of [
      [`/campaigns/${starved}`, 'Core share'],
      [`/runs?campaign=${starved}`, 'Core share'],
      [`/runs/${run}`, '38% of a core'],
      ['/instances?instance=i1', 'Core share'],
      [`/instances/${instanceHash}`, 'Core share'],
      [`/compare?a=${healthy}&b=${starved}`, 'No regression, but with starved runs'],
    ]) {
      await page.goto(server.url + path);
      await page.locator('.notice.warning', { hasText: /starved.*--concurrency/ }).waitFor();
      expect(await page.textContent('main'), path).toContain(mark);
    }
    expect(faults).toEqual([]);
  });
});

testWithTaskset('four slots on one core starve their runs, and the table says so', async () => {
  const gannet = gannetWith({ DATABASE_URL: await newDatabase() });
  const limits = ['--algorithm', 'ruin-recreate', '--time-limit', 1, '--combine-limit', 0];
  const { child, ended } = gannet.start(
    'run',
    example('villages'),
    ...[...limits, '--trials', 4, '--concurrency', 4],
  );
  holdToOneCore(child);
  expect(await ended).toEqual({
    code: 0,
    stdout: expect.stringMatching(/Starved +Core share\n.*\n.* 4 +\d+%\n/),
    stderr: expect.stringMatching(/Warning: 4 runs were starved: they had \d+% of a core/),
  });
});
