import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openQueue } from '../../src/connection/queue/trial-queue.ts';
import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { closeAtDeadline } from '../../src/producer/deadline.ts';
import { prepare, soleCandidate } from '../../src/producer/prepare.ts';
import { extend, submit } from '../../src/producer/submit.ts';
import { advanceTeam } from '../../src/producer/teams/advance-team.ts';
import { loadTeam } from '../../src/producer/teams/load-team.ts';
import { configure } from '../../src/solvers/configuration.ts';
import { overdueCampaigns, readTimeLeft } from '../../src/store/campaigns/deadline.ts';
import { findCampaign } from '../../src/store/campaigns/find-campaign.ts';
import { readStatus } from '../../src/store/campaigns/read-status.ts';
import { LEVEL, levelOf } from '../../src/store/level.ts';
import { dueDuties, takeDueDelivery, takeDueSchedule } from '../../src/store/night/take-due.ts';
import { unfinishedTeams } from '../../src/store/teams/find-teams.ts';
import { claimTrials } from '../../src/store/trials/claim-trials.ts';
import { enqueuedCampaigns } from '../../src/store/trials/queued-trials.ts';
import { releaseCombinations } from '../../src/store/trials/release-combinations.ts';
import { readWorkers } from '../../src/store/workers/read-workers.ts';
import { renewLease } from '../../src/store/workers/renew-lease.ts';
import { startWorker } from '../../src/worker/worker.ts';
import { example, fixture } from '../support/files.ts';
import { eventually } from '../support/gannet.ts';
import { BACKENDS } from '../support/needs.ts';
import { nightOn } from '../support/night.ts';
import { releaseOneWorker } from '../support/release-one.ts';
import { releasedFile } from '../support/released.ts';
import { newCluster } from '../support/servers.ts';
import { expectedRoutes, teamCampaign } from '../support/teams.ts';

const PLAIN = loadInstance(example('bakery'));
const TIMED = loadInstance(fixture('quicker-through-another.vrp'));
/** In the dump of release 1.0: a race and a plan that have ended, and a campaign with two queued trials. */
const [OLD_RACE, OLD_PLAN, OLD_QUEUED] = [3, 4, 6];

const campaignOn = (...instances) =>
  prepare({
    instances,
    candidates: soleCandidate(configure('ruin-recreate', {}, { iterations: 20 })),
    firstSeed: 1,
    trials: 2,
    combineLimit: 0,
  });

/** Release 1.0's database, upgraded under one of its workers. */
async function upgraded(backend = 'postgres') {
  const { url, redis, sql } = await newCluster(backend);
  await sql(readFileSync(releasedFile('1.0', 'database.sql'), 'utf8'));
  const old = releaseOneWorker(sql);
  await old.renew();
  const [{ id: oldId }] = await sql('SELECT id FROM installation');
  const night = await nightOn(url, redis?.url);
  const { connection, db } = night;
  return {
    ...night,
    old,
    oldQueue: { ...connection.queueAddress, name: `trials-${oldId}` },
    submitted: async (instance) => (await submit(connection, campaignOn(instance))).campaign,
    trialsOf: async (campaign) =>
      (await sql('SELECT id FROM trials WHERE campaign_id = $1 AND seed > 0', [campaign])).map(
        ({ id }) => id,
      ),
    status: async (campaign) => readStatus(db, await findCampaign(db, campaign)),
  };
}

test('whatever release 1.0 would solve, cost or write otherwise is above its level', () => {
  const { problem } = PLAIN;
  const rounded = { ...problem, distances: { ...problem.distances, rounding: 'round3' } };
  expect(levelOf({ instance: PLAIN })).toBe(1);
  for (const experiment of [
    { instance: TIMED },
    { instance: { problem: rounded } },
    { instance: { problem: { ...problem, distances: { kind: 'roads' } } } },
    { instance: { problem, bksVehicles: 3 } },
    { instance: PLAIN, manifest: {} },
  ])
    expect(levelOf(experiment)).toBe(2);
});

test('a migration that loses a deadlock to a running worker is tried again', async () => {
  const { url, sql } = await newCluster('postgres');
  await sql(readFileSync(releasedFile('1.0', 'database.sql'), 'utf8'));
  const worker = new pg.Client(url);
  await worker.connect();
  onTestFinished(() => worker.end());
  // Whoever looks for a deadlock first is the one to give way.
  await worker.query("BEGIN; SET LOCAL deadlock_timeout = '1h'; UPDATE trials SET error = NULL");
  const opening = nightOn(url);
  const WAITING = `SELECT FROM pg_locks JOIN pg_database d ON d.oid = database
    WHERE NOT granted AND datname = current_database()`;
  await eventually(async () => (await sql(WAITING)).length);
  await worker.query('SELECT FROM experiments; COMMIT');
  await opening;
  expect(await sql('SELECT level FROM installation')).toEqual([{ level: LEVEL }]);
});

test('a worker of release 1.0 claims what it knows, leaves the rest untouched, and is shown as the reason', async () => {
  const { connection, db, sql, old, submitted, trialsOf, status } = await upgraded();
  const [plain, timed, extended] = [
    await submitted(PLAIN),
    await submitted(TIMED),
    await submitted(PLAIN),
  ];
  await extend(connection, extended, campaignOn(TIMED));
  expect(await old.toEnqueue()).toEqual([OLD_QUEUED, plain]);
  expect(await enqueuedCampaigns(db)).toEqual([extended, timed, plain, OLD_QUEUED]);

  const [known, unknown] = await Promise.all(
    [
      [OLD_QUEUED, plain],
      [timed, extended],
    ].map(async (campaigns) => (await Promise.all(campaigns.map(trialsOf))).flat()),
  );
  const rows = () => sql('SELECT * FROM trials WHERE id = ANY($1) ORDER BY id', [unknown]);
  const before = await rows();
  expect(new Set(await old.claim([...unknown, ...known]))).toEqual(new Set(known));
  expect(await rows()).toEqual(before);

  expect(await readWorkers(db)).toMatchObject([{ host: 'old', outdated: true }]);
  expect((await status(timed)).waiting).toContain('older release');
  expect((await status(plain)).waiting).toBeNull();
});

test('workers of either earlier release leave a team and its turns alone, and cannot disturb its rounds', async () => {
  const { connection, db, sql, old, status } = await upgraded();
  const campaign = teamCampaign();
  const { campaign: id } = await submit(connection, campaign);
  const idsOf = async () =>
    (await sql(`SELECT id FROM trials WHERE campaign_id = ${id}`)).map((row) => row.id);
  const [trial] = await unfinishedTeams(db, id);
  const team = await loadTeam(db, trial);
  expect(await old.claim([trial.id])).toEqual([]);
  expect(await advanceTeam(db, trial, team)).toHaveLength(3);
  for (const level of [1, 2]) {
    await sql(`UPDATE workers SET level = ${level}`);
    expect(await old.claim(await idsOf())).toEqual([]);
    expect((await status(id)).waiting).toContain('older release');
  }
  expect(await old.toEnqueue()).not.toContain(id);
  // Their reconcilers queue what waits, by the same statement as this release's.
  expect(await releaseCombinations(db, trial.experimentId)).toEqual([]);

  const worker = await startWorker(connection, { concurrency: 2, lease: 2 });
  onTestFinished(() => worker.handBack());
  await eventually(async () => (await status(id)).done === 3);
  expect(await sql(`SELECT routes FROM runs WHERE trial_id = ${trial.id}`)).toEqual([
    { routes: await expectedRoutes(campaign) },
  ]);
});

test('it does not fire a schedule, nor settle or deliver a newer plan', async () => {
  const { connection, db, sql, old, fire, lastError } = await upgraded();
  await sql("UPDATE schedules SET next_at = now() WHERE name = 'leap'");
  expect(await old.takeSchedule()).toEqual([]);
  expect(await lastError('leap')).toContain('older release');
  expect(await takeDueSchedule(db)).toMatchObject({ name: 'leap' });

  const plan = await fire('nightly', { deadline: '+90000h' });
  expect(await readTimeLeft(db, plan)).toMatchObject({ slots: 1 });
  await sql("UPDATE campaigns SET deadline = now() - interval '1s' WHERE id = ANY($1)", [
    [plan, OLD_QUEUED],
  ]);
  expect(await old.overdue()).toEqual([OLD_QUEUED]);
  expect((await overdueCampaigns(db)).sort()).toEqual([OLD_QUEUED, plan]);
  await closeAtDeadline(connection, plan);
  expect(await overdueCampaigns(db)).toEqual([OLD_QUEUED]);

  expect(await old.takeDelivery()).toEqual([]);
  expect(await takeDueDelivery(db)).toMatchObject({ campaignId: plan, attempts: 1 });
});

test('it delivers a plan of its own, unless that has been edited or solved by a newer worker', async () => {
  const { sql, old } = await upgraded();
  const takes = async () => {
    await sql(`DELETE FROM deliveries; INSERT INTO deliveries (campaign_id) VALUES (${OLD_PLAN})`);
    return old.takeDelivery();
  };
  expect(await takes()).toEqual([OLD_PLAN]);
  await sql(
    `INSERT INTO plan_versions (experiment_id, number, set_aside, routes, decisions, cost, exceptions, author)
    SELECT id, 1, false, '[]', '{}', 0, '[]', 'dispatch' FROM experiments WHERE campaign_id = ${OLD_PLAN}`,
  );
  expect(await takes()).toEqual([]);
  await sql("DELETE FROM plan_versions; UPDATE runs SET solver_version = '2'");
  expect(await takes()).toEqual([]);
});

test('it advances its own race, but not one whose instances are drawn', async () => {
  const { connection, sql, old } = await upgraded();
  const field = campaignOn(PLAIN);
  const [first] = field.experiments;
  const { campaign } = await submit(connection, {
    ...field,
    experiments: [first, { ...first, label: 'second' }],
    race: { firstTest: 1, alpha: 0.05, budget: 1 },
  });
  expect(await sql(`SELECT FROM trials WHERE campaign_id = ${campaign}`)).toHaveLength(2);
  await expect(old.advanceRace(campaign)).rejects.toThrow('upgrade this one');
  await sql("UPDATE races SET status = 'running'");
  expect(await old.advanceRace(OLD_RACE)).toHaveLength(1);
});

test("this release's workers are kept from the next one's work in the same way", async () => {
  const { connection, db, sql, old, fire, schedule, submitted, trialsOf } = await upgraded();
  await old.leave();
  const id = randomUUID();
  const info = { id, host: 'new', pid: 1, slots: 1, version: '1', solvers: [], leaseSeconds: 600 };
  await renewLease(db, info, []);
  expect(await sql('SELECT level FROM installation')).toEqual([{ level: LEVEL }]);
  const [known, unknown, plan] = [await submitted(TIMED), await submitted(TIMED), await fire('a')];
  await closeAtDeadline(connection, plan);
  await schedule('b');
  await sql(
    `UPDATE installation SET level = level + 1;
    UPDATE campaigns SET level = ${LEVEL + 1}, deadline = '2020-01-01' WHERE id IN (${unknown}, ${plan})`,
  );

  const [[mine], [theirs]] = [await trialsOf(known), await trialsOf(unknown)];
  expect(await claimTrials(db, [mine, theirs], id)).toMatchObject([{ id: mine }, undefined]);
  expect(await enqueuedCampaigns(db)).toEqual([known, OLD_QUEUED]);
  expect(await dueDuties(db)).toMatchObject({ deadlines: false, formerQueues: false });
  expect(await takeDueSchedule(db)).toBeNull();
  expect(await takeDueDelivery(db)).toBeUndefined();
  expect(await readWorkers(db)).toMatchObject([{ outdated: true }]);
  const [{ id: installation }] = await sql('SELECT id FROM installation');
  expect(connection.queueAddress.name).not.toContain(installation);
});

describe.each(BACKENDS)('with the queue in %s', (backend, testOn) => {
  testOn('new workers have their own jobs and rounds, and drop the old queue', async () => {
    const { connection, sql, old, oldQueue, submitted, status } = await upgraded(backend);
    const waitingInOldQueue = async (dispatches = []) => {
      const queue = await openQueue(oldQueue, () => {});
      await queue.add(dispatches);
      const { waiting } = await queue.count();
      await queue.close();
      return waiting;
    };
    const timed = await submitted(TIMED);
    const job = { trial: 32, dispatch: 0, combines: false, priority: 0, turn: null };
    expect(await waitingInOldQueue([job])).toBe(1);

    // The old workers win every round that all workers share.
    await sql("UPDATE installation SET reconciled_at = now() + interval '55s'");
    const worker = await startWorker(connection, { concurrency: 1 });
    onTestFinished(() => worker.handBack());
    await eventually(
      async () => (await status(timed)).done + (await status(OLD_QUEUED)).done === 4,
    );
    expect(await sql('SELECT level FROM rounds')).toEqual([{ level: LEVEL }]);
    expect(await waitingInOldQueue()).toBe(1);

    await old.leave();
    await eventually(
      async () => (await sql("SELECT FROM installation WHERE former_ids = '{}'")).length,
    );
    expect(await waitingInOldQueue()).toBe(0);
  });
});
