import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { groupRuns } from '../../../src/history/group-runs.ts';
import { replay } from '../../../src/history/replay.ts';
import { exportCampaigns } from '../../../src/history/transfer/export.ts';
import { importCampaigns } from '../../../src/history/transfer/import.ts';
import { cancel } from '../../../src/producer/cancel.ts';
import { retry } from '../../../src/producer/retry.ts';
import { extend } from '../../../src/producer/submit.ts';
import { compareCampaigns } from '../../../src/research/analysis/compare.ts';
import { readReport } from '../../../src/research/analysis/report.ts';
import { pruneCampaigns } from '../../../src/store/history/prune-campaigns.ts';
import { storeTurn } from '../../../src/store/teams/store-turn.ts';
import { eventually } from '../../support/gannet.ts';
import { BACKENDS } from '../../support/needs.ts';
import { expectedRoutes, hang, teamCampaign, teamsOn } from '../../support/teams.ts';

const LEFT_OVER = `SELECT FROM teams UNION ALL SELECT FROM contributions
  UNION ALL SELECT FROM trials WHERE member IS NOT NULL`;

describe.each(BACKENDS)('with the queue in %s', (backend, testOn) => {
  testOn('a team makes one run, whose routes do not depend on the slots', async () => {
    const { db, sql, submitted, work, runOf, status } = await teamsOn(backend);
    const campaign = teamCampaign();
    const routes = await expectedRoutes(campaign);
    const first = await submitted(campaign);
    expect(await status(first)).toMatchObject({ trials: 3, queued: 3, combining: 0 });
    await work(1);
    expect(await runOf(first)).toMatchObject({ routes, cooperating: 3, seed: 7, iterations: 180 });
    await work(4);
    expect((await runOf(await submitted(campaign))).routes).toEqual(routes);

    expect(await status(first)).toMatchObject({ trials: 3, done: 3, teams: [] });
    const configuration = 'ruin-recreate (3 cooperating)';
    expect(await readReport(db, first)).toMatchObject({
      rows: [{ configuration, trials: 1, cooperating: 3, stddev: null, combined: null }],
      shortcomings: [],
      warnings: [],
    });
    expect(await sql('SELECT configuration, cooperating FROM history_runs')).toEqual(
      Array(2).fill({ configuration, cooperating: 3 }),
    );
    expect(await sql(LEFT_OVER)).toEqual([]);
  });
});

test('a team shows its progress, and goes on after a cancel and a retry as if nothing had happened', async () => {
  const { connection, db, sql, submitted, work, runOf, status } = await teamsOn();
  const campaign = teamCampaign();
  const id = await submitted(campaign);
  let stuck = true;
  await work(1, async ({ round, member }, signal) => {
    if (!stuck || round !== 2 || member !== 1) return;
    await hang(signal).finally(() => {
      stuck = false;
    });
  });
  const HANGING = `SELECT t.id, t.experiment_id, opening FROM trials t, teams
    WHERE member = 1 AND round = 2 AND status = 'running'`;
  const {
    id: trial,
    experiment_id,
    opening,
  } = await eventually(async () => (await sql(HANGING))[0]);
  expect(await status(id)).toMatchObject({
    ...{ trials: 3, running: 1, queued: 2, combining: 0 },
    teams: [{ trials: 3, round: 3, rounds: 4, cost: expect.any(Number) }],
  });
  expect(await pruneCampaigns(db, [id])).toEqual([]);

  expect(await cancel(connection, id)).toBe(3);
  expect(await runOf(id)).toBeUndefined();
  expect(await status(id)).toMatchObject({ cancelled: 3, teams: [] });
  await eventually(() => !stuck);
  expect(await retry(connection, id, { cancelled: true })).toBe(3);
  expect((await runOf(id)).routes).toEqual(await expectedRoutes(campaign));

  const late = { id: trial, experimentId: experiment_id };
  expect(await storeTurn(db, late, { opening, member: 1 }, { work: 'late' })).toBe(false);
  expect(await pruneCampaigns(db, [id])).toEqual([id]);
  expect(await sql('SELECT FROM team_rounds')).toEqual([]);
});

test('a turn that keeps failing is left out with a warning, and a whole round of them fails the team until a retry', async () => {
  const { connection, db, submitted, work, runOf, status } = await teamsOn();
  const id = await submitted(teamCampaign());
  let broken = true;
  await work(2, ({ round, member }) => {
    if ((round === 1 && member === 0) || (round === 2 && broken)) throw new Error('no memory');
  });
  expect(await runOf(id)).toBeUndefined();
  expect(await status(id)).toMatchObject({
    failed: 3,
    failures: [{ seed: 7, error: 'every turn of round 3 failed: no memory' }],
  });
  broken = false;
  expect(await retry(connection, id)).toBe(3);
  const run = await runOf(id);
  expect((await readReport(db, id)).warnings).toEqual([expect.stringContaining('without 1 turn')]);
  expect(await replay(db, run.id)).toMatchObject({ same: true, iterations: run.iterations });
});

test('a timed team replays in another database, also one that had imported it unfinished', async () => {
  const [here, there] = await Promise.all([teamsOn(), teamsOn()]);
  const id = await here.submitted(teamCampaign({ stop: { timeLimit: 0.08 } }));
  const [early, file] = ['early.jsonl', 'whole.jsonl'].map((name) => join(here.home, name));
  await exportCampaigns(here.db, [id], early);
  await here.work(2);
  const run = await here.runOf(id);
  await exportCampaigns(here.db, [id], file);

  await importCampaigns(there.db, early);
  expect(await there.status(id)).toMatchObject({ trials: 3, cancelled: 3 });
  expect(await importCampaigns(there.db, file)).toMatchObject({ addedRuns: 1 });
  expect(await importCampaigns(there.db, file)).toMatchObject({ addedRuns: 0 });
  const { routes, iterations } = run;
  const imported = await there.runOf(id);
  expect(await replay(there.db, imported.id)).toMatchObject({ same: true, routes, iterations });

  writeFileSync(file, readFileSync(file, 'utf8').replace('"cooperating":3', '"cooperating":4'));
  await expect(importCampaigns((await teamsOn()).db, file)).rejects.toThrow(
    'not those of its team',
  );
});

test("a team's run is never pooled with independent ones", async () => {
  const { db, submitted, work, runOf } = await teamsOn();
  const ids = [
    await submitted(teamCampaign({ cooperate: false, combineLimit: 0 })),
    await submitted(teamCampaign()),
  ];
  await work(2);
  await Promise.all(ids.map(runOf));
  expect(await groupRuns(db, {}, ['algorithm'])).toMatchObject([
    { cooperating: 3, runs: 1, stddev: null },
    { cooperating: null, runs: 3 },
  ]);
  const { overall, warnings } = await compareCampaigns(db, ...ids);
  expect(overall).toMatchObject([{ pairs: 1 }]);
  expect(warnings).toContainEqual(expect.stringContaining("a team's run counts once"));
});

test('a team stops after the round that reaches its target', async () => {
  const { sql, submitted, work, runOf } = await teamsOn();
  await work(2);
  await runOf(await submitted(teamCampaign({ stop: { iterations: 400, targetCost: 1e9 } })));
  expect(await sql('SELECT round FROM team_rounds')).toEqual([{ round: 0 }]);
});

test('a team keeps its slots from less urgent trials between its rounds', async () => {
  const { submitted, work, runOf } = await teamsOn();
  const team = await submitted(teamCampaign({ trials: 2, priority: 5 }));
  await submitted(teamCampaign({ cooperate: false, trials: 5 }));
  const taken = [];
  await work(1, ({ trial }) => void taken.push(trial ? 'trial' : 'turn'));
  await runOf(team);
  expect(taken.slice(0, 8)).toEqual(Array(8).fill('turn'));
});

test('what cannot cooperate is refused, with the fix', async () => {
  const { connection, gannet, submitted } = await teamsOn();
  expect(() => teamCampaign({ trials: 1 })).toThrow('from 2 to 1000 --trials');
  expect(() => teamCampaign({ combineLimit: 3 })).toThrow('leave out --combine-limit');
  const [candidate] = teamCampaign().experiments;
  const candidates = ['a', 'b'].map((label) => ({
    label,
    configurationFor: () => candidate.configuration,
  }));
  expect(() => teamCampaign({ candidates, race: {} })).toThrow('a race needs independent trials');
  await expect(extend(connection, await submitted(teamCampaign()), teamCampaign())).rejects.toThrow(
    'as a new campaign',
  );
  const schedule = ['add', 'n', 'o.csv', '--fleet', 'f.csv', '--cron', '0 2 * * *'];
  expect(
    await gannet('schedule', ...schedule, '--cooperate', '--algorithm', 'ga-nn'),
  ).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('use --algorithm ruin-recreate'),
  });
});
