import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { announce, announceNow } from '../../src/planning/night/announce.ts';
import { deliver } from '../../src/planning/night/deliver.ts';
import { newsOf } from '../../src/planning/night/news.ts';
import { post } from '../../src/planning/night/webhook.ts';
import { closeAtDeadline } from '../../src/producer/deadline.ts';
import { takeDueAnnouncement } from '../../src/store/night/announcements.ts';
import { takeDueDelivery } from '../../src/store/night/take-due.ts';
import { nightDuties } from '../../src/worker/night-duties.ts';
import { fixture } from '../support/files.ts';
import { eventually } from '../support/gannet.ts';
import { nightOn } from '../support/night.ts';
import { newCluster, newDatabase } from '../support/servers.ts';

const answer = (status, headers) => (response) => response.writeHead(status, headers).end();
const busy = (after, status = 429) => answer(status, { 'retry-after': after });
const hangUp = (response) => response.destroy();
const silence = () => {};
const READY = { event: 'ready', campaign: 1, plans: [], errors: [] };

/** Gives these answers in turn, and then accepts. */
async function receiver(...answers) {
  const calls = [];
  const server = createServer(async (request, response) => {
    calls.push({ ...JSON.parse(await text(request)), header: request.headers['webhook-id'] });
    (answers[calls.length - 1] ?? answer(200))(response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const webhook = `http://127.0.0.1:${server.address().port}/secret`;
  return { webhook, calls, events: () => calls.map(({ event }) => event) };
}

async function newNight() {
  const night = await nightOn(await newDatabase());
  const { connection, db, sql } = night;
  const send = async () => {
    for (let news = await takeDueAnnouncement(db); news; news = await takeDueAnnouncement(db))
      await announce(connection, news);
  };
  return {
    ...night,
    send,
    plan: async (name, wishes) => closeAtDeadline(connection, await night.fire(name, wishes)),
    /** The next attempt, a minute later. */
    async write() {
      await sql('UPDATE deliveries SET held_until = NULL');
      const delivery = await takeDueDelivery(db);
      if (delivery) await deliver(connection, delivery);
    },
    async sendAfter(span) {
      await sql(
        `UPDATE announcements SET held_until = held_until - $1::interval,
          busy_until = busy_until - $1::interval, created_at = created_at - $1::interval`,
        [span],
      );
      await send();
    },
  };
}

test('a folder that cannot be written is news once, and once more when it is given up', async () => {
  const { home, plan, write, send, lastError, errors } = await newNight();
  const { webhook, calls, events } = await receiver();
  writeFileSync(join(home, 'nightly'), 'in the way');
  await plan('nightly', { webhook });
  for (let attempt = 1; attempt <= 12; attempt++) {
    await write();
    await send();
    if (attempt === 9) expect(await lastError('nightly')).toMatch(/^still trying: .*nightly/);
  }
  expect(events()).toEqual(['not_written', 'given_up']);
  for (const call of calls)
    expect(call).toMatchObject({
      header: call.id,
      campaign: 1,
      plans: [{ served: 4 }],
      errors: [expect.stringContaining(join(home, 'nightly'))],
      text: expect.stringMatching(/plans ready: 1; .*the folder/),
    });
  expect(calls[0].id).not.toBe(calls[1].id);
  expect(await lastError('nightly')).toMatch(/^gave up: .*gannet report 1 --out/);
  expect(errors).toHaveBeenCalledExactlyOnceWith(expect.anything(), 'delivery given up');
});

test('news that the folder was written after all follows the bad news, and rewrites nothing', async () => {
  const { home, plan, write, send, sendAfter, lastError } = await newNight();
  const { webhook, calls, events } = await receiver(busy(600));
  const out = join(home, 'nightly');
  writeFileSync(out, 'in the way');
  await plan('nightly', { webhook });
  await write();
  await send();
  rmSync(out);
  await write();
  rmSync(join(out, 'plan.json'));
  await sendAfter('9 min');
  expect(events()).toEqual(['not_written']);
  expect(await lastError('nightly')).toContain('asks for a wait of 10 min');

  await sendAfter('1 min');
  await write();
  expect(events()).toEqual(['not_written', 'not_written', 'written']);
  expect(calls[1]).toEqual(calls[0]);
  expect(calls[2]).toMatchObject({ errors: [], id: expect.not.stringMatching(calls[0].id) });
  expect(existsSync(join(out, 'plan.json'))).toBe(false);
  expect(await lastError('nightly')).toBeNull();
});

test("two workers that hold one delivery make one piece of news, and a schedule's --force holds", async () => {
  const { connection, db, home, plan, send } = await newNight();
  const { webhook, events } = await receiver();
  mkdirSync(join(home, 'nightly'));
  writeFileSync(join(home, 'nightly/map.html'), 'my own');
  await plan('nightly', { webhook, force: true });
  const delivery = await takeDueDelivery(db);
  await deliver(connection, delivery);
  await deliver(connection, delivery);
  await send();
  expect(events()).toEqual(['ready']);
  expect(readFileSync(join(home, 'nightly/map.html'), 'utf8')).not.toBe('my own');
});

test('a firing that read no sheet is told through a crash, with the same id', async () => {
  const { db, fire, sendAfter } = await newNight();
  const { webhook, calls } = await receiver();
  await fire('nightly', { webhook, orders: 'missing.csv' });
  // Its worker dies between the answer and the record of it.
  const news = await takeDueAnnouncement(db);
  await post(news, news);
  await sendAfter('1 min');
  await sendAfter('1 h');
  expect(calls).toEqual([calls[0], calls[0]]);
  expect(calls[0]).toMatchObject({ event: 'not_planned', campaign: null, plans: [] });
});

test('a refusal is final and shows, a wait holds for all news to that receiver, and silence delays no other', async () => {
  const { connection, fire, send, sendAfter, lastError, errors } = await newNight();
  const [gone, limited, silent, good] = await Promise.all(
    [answer(410), busy(7200, 503), silence, answer(200)].map((first) => receiver(first)),
  );
  const tell = (name, { webhook }) => fire(name, { webhook, orders: 'missing.csv' });
  await tell('gone', gone);
  await tell('first', limited);
  await tell('second', limited);
  await send();
  await sendAfter('119 min');
  expect(limited.calls).toHaveLength(1);
  await sendAfter('1 min');
  expect(limited.calls).toHaveLength(3);
  expect(gone.calls).toHaveLength(1);
  expect(await lastError('gone')).toMatch(/\ngave up: the webhook at [\d.:]+ answered HTTP 410$/);
  expect(errors).toHaveBeenCalledExactlyOnceWith(expect.anything(), 'webhook given up');

  await tell('silent', silent);
  await tell('good', good);
  const look = nightDuties(connection, () => {});
  await eventually(async () => (await look()) ?? (good.calls.length && silent.calls.length));
  expect(await lastError('silent')).not.toContain('webhook');
});

const DATED = { date: 'Sun, 06 Nov 1994 08:00:00 GMT' };
test.each([
  ['204', answer(204), { outcome: 'accepted' }],
  ['429 with seconds', busy(86_400), { outcome: 'postponed', seconds: 86_400 }],
  [
    '503 with a date',
    answer(503, { ...DATED, 'retry-after': 'Sun, 06 Nov 1994 09:00:00 GMT' }),
    { outcome: 'postponed', seconds: 3600 },
  ],
  ['a wait of a week', busy(604_800), { outcome: 'given up' }],
  ['a hang-up', hangUp, { outcome: 'postponed', seconds: 8 }],
  ...[408, 429, 500, 502, 503].map((n) => [n, answer(n), { outcome: 'postponed', seconds: 8 }]),
  ...[400, 401, 404, 410, 413, 501].map((n) => [n, answer(n), { outcome: 'given up' }]),
  ...[302, 308].map((n) => [
    n,
    answer(n, { location: '/moved' }),
    { outcome: 'given up', failure: expect.stringContaining('redirect') },
  ]),
])('a fourth attempt that meets %s', async (_, reply, expected) => {
  const { webhook, calls } = await receiver(reply);
  const reception = await post(newsOf(webhook, READY), { attempts: 4, age: 7 });
  expect(reception).toMatchObject(expected);
  expect(JSON.stringify(reception)).not.toContain('secret');
  expect(calls).toHaveLength(1);
});

test('a command waits out a short pause itself, and leaves a long one to the workers', async () => {
  const { db, send, sendAfter } = await newNight();
  const { webhook, calls } = await receiver(busy(1), busy(900));
  const failure = await announceNow(db, newsOf(webhook, READY), () => {});
  expect(failure).toContain('"gannet worker" will send it again in 15 min');
  await send();
  expect(calls).toHaveLength(2);
  await sendAfter('15 min');
  expect(calls).toEqual([calls[0], calls[0], calls[0]]);
});

test('plan --webhook does not follow or repeat a redirect, and fails with the reason', async () => {
  const { gannet } = await newCluster('postgres');
  const { webhook, calls } = await receiver(answer(307, { location: '/moved' }));
  const day = [fixture('orders.csv'), '--fleet', fixture('fleet.csv'), '--out', 'out'];
  const brief = ['--iterations', 20, '--trials', 1];
  const { code, stderr } = await gannet('plan', ...day, ...brief, '--webhook', webhook);
  expect(code).toBe(1);
  expect(stderr).toMatch(/error: the webhook at .* is a redirect/);
  expect(calls).toMatchObject([{ event: 'ready', header: calls[0].id }]);
  expect(existsSync(join(gannet.cwd, 'out/plan.json'))).toBe(true);
});
