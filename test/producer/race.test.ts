import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/connection/connection.ts';
import { advanceRace } from '../../src/producer/race.ts';
import { design } from '../../src/research/design/design.ts';
import { campaignOf } from '../../src/research/design/from-design.ts';
import { expandGrid } from '../../src/research/design/grid.ts';
import { generateInstance } from '../../src/research/studies/generate.ts';
import { createCampaign } from '../../src/store/campaigns/create-campaign.ts';
import { prisma } from '../../src/store/prisma.ts';
import { readRaceStanding } from '../../src/store/races/read-race.ts';
import { newFolder } from '../support/files.ts';
import { newDatabase } from '../support/servers.ts';

/** The specialist is better on the six odd instances, and the all-rounder on the twelve usual ones. */
const INSTANCES = Array.from({ length: 18 }, (_, at) => ({
  ...generateInstance(5, at + 1),
  name: `${at < 6 ? 'odd' : 'usual'}-${at}`,
  bks: null,
}));
const PLANTED = `CASE WHEN label = 'all-rounder' THEN 100 WHEN instance_name LIKE 'odd%' THEN 99 ELSE 110 END`;

async function racecourse() {
  const databaseUrl = await newDatabase();
  const connection = await connect({ databaseUrl, home: newFolder(), logLevel: 'silent' });
  onTestFinished(() => connection.close());
  const { db } = connection;
  const sql = (text) => prisma(db).$queryRawUnsafe(text);

  async function enter(instances, settings = {}) {
    const solvers = ['specialist', 'all-rounder'].map((label, at) => ({
      label,
      algorithm: 'ruin-recreate',
      iterations: at + 1,
    }));
    const given = design.parse({ solvers, trials: 2, race: { budget: 1 }, ...settings });
    return (await createCampaign(db, campaignOf(given, expandGrid(given), instances))).id;
  }

  /** Issues what is due, and ends those trials at their planted costs. */
  async function step(id) {
    await advanceRace(connection, id);
    await sql(`
      WITH ended AS (UPDATE trials SET status = 'done' WHERE status = 'queued' RETURNING *)
      INSERT INTO runs (trial_id, experiment_id, seed, objective, cost, feasible, vehicles, routes, violations,
        seconds, cpu_seconds, iterations, trace, clock_readings, solver_version, host, cpu_model)
      SELECT t.id, e.id, seed, ${PLANTED}, ${PLANTED}, true, 1, '[]', '[]', 1, 1, 1, '[]', '[]', '1', '', ''
      FROM ended t JOIN experiments e ON e.id = t.experiment_id`);
  }

  async function finish(id) {
    for (let steps = 0; (await readRaceStanding(db, id)).status === 'running'; steps++) {
      if (steps > 50) throw new Error('the race does not end');
      await step(id);
    }
    const trials = await sql(`
      SELECT instance_name AS instance, seed, label FROM trials t JOIN experiments e ON e.id = experiment_id
      WHERE t.campaign_id = ${id} ORDER BY t.id`);
    return { winner: (await readRaceStanding(db, id)).winner, trials };
  }

  const draw = (id, drawn) => sql(`UPDATE races SET drawn = ${drawn} WHERE campaign_id = ${id}`);
  return { enter, step, finish, draw };
}

const blocksOf = ({ trials }, wanted) =>
  trials
    .filter(({ seed, label }) => seed === wanted && label === 'specialist')
    .map(({ instance }) => instance);
const namesOf = (instances) => instances.map(({ name }) => name);

test('the listing decides a race of an earlier release, and neither the winner nor the trials of a new one', async () => {
  const { enter, finish, draw } = await racecourse();
  const listings = [INSTANCES, INSTANCES.toReversed()];
  const [listed, drawn] = [[], []];
  for (const listing of listings) {
    const earlier = await enter(listing);
    await draw(earlier, false);
    listed.push(await finish(earlier));
    expect(blocksOf(listed.at(-1), 1)).toEqual(namesOf(listing).slice(0, 6));
    drawn.push(await finish(await enter(listing)));
  }
  expect(listed.map(({ winner }) => winner)).toEqual(['specialist', 'all-rounder']);
  expect(drawn[0].winner).toBe('all-rounder');
  expect(drawn[1]).toEqual(drawn[0]);
});

test('each pass takes every instance once, in an order that its seed gives', async () => {
  const { enter, finish } = await racecourse();
  const race = { budget: 1, firstTest: 36 };
  const first = await finish(await enter(INSTANCES, { race }));
  for (const seed of [1, 2])
    expect(blocksOf(first, seed).sort()).toEqual(namesOf(INSTANCES).sort());
  expect(blocksOf(first, 2)).not.toEqual(blocksOf(first, 1));
  const second = await finish(await enter(INSTANCES, { race, seed: 2 }));
  expect(blocksOf(second, 2)).toEqual(blocksOf(first, 2));
});

test('a drawn race ends, though a worker of an earlier release took some steps in the listed order', async () => {
  const { enter, step, finish, draw } = await racecourse();
  const id = await enter(INSTANCES);
  await draw(id, false);
  await step(id);
  await step(id);
  await draw(id, true);
  expect((await finish(id)).winner).toBe('all-rounder');
});
