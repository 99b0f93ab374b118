import { expect, test } from 'vitest';
import { replay } from '../../../src/history/replay.ts';
import { closeAtDeadline } from '../../../src/producer/deadline.ts';
import { overheadAfter, pace } from '../../../src/producer/teams/pace.ts';
import { configure } from '../../../src/solvers/configuration.ts';
import { turnBudget } from '../../../src/solvers/cooperation/team.ts';
import { LEVEL } from '../../../src/store/level.ts';
import { eventually } from '../../support/gannet.ts';
import { hang, INSTANCE, teamCampaign, teamsOn } from '../../support/teams.ts';

const TEAM = {
  ...configure('ruin-recreate', {}, { timeLimit: 100 }),
  ...{ problem: INSTANCE.problem, seed: 1, trials: 8, rounds: 50 },
};
const TOMORROW = new Date(Date.now() + 86_400_000);

/** The rounds that a team takes if each lasts as long as was foreseen, and the seconds that are left. */
function paced(seconds, slots, overhead) {
  const taken = [];
  for (let from = 0; from < TEAM.rounds; from = taken.at(-1).round + 1) {
    taken.push(pace(TEAM, from, { seconds, slots, rivals: TEAM.trials }, overhead));
    seconds -= Math.ceil(TEAM.trials / slots) * taken.at(-1).stop.timeLimit + overhead;
  }
  return { taken, seconds };
}

test('with time to spare, a team keeps its own budget', () => {
  expect(paced(1000, 8, 0.05).taken.map(({ stop }) => stop)).toEqual(
    Array.from({ length: 50 }, (_, round) => turnBudget(TEAM, round)),
  );
});

test.each([
  [60, 8, 0.05, 50],
  [60, 3, 0.05, 50],
  [20, 8, 0.5, 14],
  [3, 2, 0.05, 9],
])(
  'in %d s on %d slots, with an overhead of %d s, the last of at most %d rounds ends just in time',
  (seconds, slots, overhead, most) => {
    const { taken, seconds: left } = paced(seconds, slots, overhead);
    expect(taken.length).toBeLessThanOrEqual(most);
    expect(taken.length).toBeGreaterThan(most / 2);
    expect([taken[0].round, taken.at(-1).round]).toEqual([0, 49]);
    expect(left).toBeGreaterThan(0.5);
    expect(left).toBeLessThan(1.5);
  },
);

test('one late round hardly moves the overhead that is foreseen, and many do', () => {
  const room = { seconds: 60, slots: 8, rivals: 8 };
  const late = { stop: { timeLimit: 1 }, seconds: 3, joined: true };
  let overhead = overheadAfter(TEAM, room, late, 0.05);
  expect(overhead).toBeLessThan(0.1);
  for (let round = 0; round < 20; round++) overhead = overheadAfter(TEAM, room, late, overhead);
  expect(overhead).toBeCloseTo(2, 1);
});

test('under a deadline, a round goes on without a worker that hangs, and the team still replays', async () => {
  const { db, sql, submitted, work, runOf } = await teamsOn();
  const id = await submitted(teamCampaign({ deadline: TOMORROW }));
  await work(3, ({ round, member }, signal) => round === 1 && member === 2 && hang(signal));
  const LATE = `UPDATE teams SET closes_at = now()
    WHERE round = 1 AND (SELECT count(*) FROM contributions) = 2 RETURNING round`;
  await eventually(async () => (await sql(LATE)).length);
  const run = await runOf(id);
  expect(
    (await sql('SELECT missed FROM team_rounds ORDER BY round')).map((row) => row.missed),
  ).toEqual([0, 1, 0, 0]);
  expect(await replay(db, run.id)).toMatchObject({ same: true });
});

test('at its deadline a team delivers its best so far, or a first solution if it has none', async () => {
  const { connection, db, sql, submitted, work, runOf, status } = await teamsOn();
  const unbegun = await submitted(teamCampaign({ deadline: TOMORROW }));
  await closeAtDeadline(connection, unbegun);
  const begun = await submitted(teamCampaign({ deadline: TOMORROW }));
  await work(3, ({ round }, signal) => round === 2 && hang(signal));
  const { cost } = await eventually(
    async () => (await sql('SELECT cost FROM teams WHERE round = 2'))[0],
  );
  await Promise.all([1, 2].map(() => closeAtDeadline(connection, begun)));
  expect(await runOf(begun)).toMatchObject({ cost });
  for (const id of [unbegun, begun]) {
    expect(await status(id)).toMatchObject({ done: 3, cancelled: 0 });
    expect(await replay(db, (await runOf(id)).id)).toMatchObject({ same: true, feasible: true });
  }
});

test('a plan with a deadline cooperates by itself if there are more slots than plans', async () => {
  const { sql, fire } = await teamsOn();
  let fired = 0;
  const teamOf = async (wishes) => {
    const id = await fire(`night${fired++}`, {
      deadline: '+900000h',
      trials: undefined,
      ...wishes,
    });
    return (await sql(`SELECT cooperating FROM experiments WHERE campaign_id = ${id}`))[0]
      .cooperating;
  };
  const addWorker = (slots, level) =>
    sql(`INSERT INTO workers (id, host, pid, slots, version, lease_seconds, expires_at, level)
      VALUES (gen_random_uuid(), 'other', 1, ${slots}, '1', 600, now() + interval '1h', ${level})`);
  await addWorker(1, LEVEL);
  await addWorker(64, 2);
  expect(await teamOf()).toBeNull();
  expect(await teamOf({ cooperate: true })).toBe(2);
  await addWorker(11, LEVEL);
  expect(await teamOf()).toBe(12);
  expect(await teamOf({ trials: 5 })).toBe(5);
  expect(await teamOf({ trials: 1 })).toBeNull();
  expect(await teamOf({ cooperate: false })).toBeNull();
  expect(await teamOf({ deadline: undefined })).toBeNull();
  expect(await teamOf({ deadline: undefined, cooperate: true, trials: 3 })).toBe(3);
});
