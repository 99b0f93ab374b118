import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { request } from '../../src/planning/http.ts';

/** The seconds of each wait. They move the clock, and take no time. */
const waits = vi.hoisted(() => []);
vi.mock('node:timers/promises', () => ({
  async setTimeout(ms) {
    waits.push(ms / 1000);
    vi.setSystemTime(Date.now() + ms);
  },
}));
beforeEach(() => {
  waits.length = 0;
  vi.useFakeTimers({ toFake: ['Date'] });
});
afterEach(() => vi.useRealTimers());

const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000);
const answer =
  (status, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end('whole');
const busy = (after) => answer(429, { 'retry-after': after });
const hangUp = (response) => response.destroy();
const breakOff = (response) =>
  response.writeHead(200, { 'content-length': 99 }).write('half', () => response.destroy());

/** Gives these answers in turn, and the last one ever after. */
async function serving(...answers) {
  const calls = [];
  const server = createServer(({ headers }, response) => {
    calls.push(headers);
    (answers[calls.length - 1] ?? answers.at(-1))(response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return { url: new URL(`http://127.0.0.1:${server.address().port}`), calls };
}

test.each([
  ['90', 90],
  ['1.5', 1.5],
  ['Sun, 06 Nov 1994 08:49:37 GMT', 37],
  ['Sunday, 06-Nov-94 08:49:37 GMT', 37],
  ['Sun Nov  6 08:49:37 1994', 37],
  ['Sun, 06 Nov 1994 08:00:00 GMT', 0.5],
  ['0', 0.5],
  ['-5', 0.5],
  ['soon', 0.5],
])("Retry-After: %s is a wait of %d s by the server's clock", async (after, seconds) => {
  const headers = { 'retry-after': after, date: 'Sun, 06 Nov 1994 08:49:00 GMT' };
  const { url } = await serving(answer(503, headers), answer(200));
  expect((await request(url, {}, { until: inSeconds(100) })).status).toBe(200);
  expect(waits).toEqual([seconds]);
});

test('without Retry-After the waits double up to a minute, and end before the limit', async () => {
  const { url } = await serving(answer(429));
  expect((await request(url, {}, { until: inSeconds(200) })).status).toBe(429);
  expect(waits).toEqual([0.5, 1, 2, 4, 8, 16, 32, 60, 60]);
});

test('a long wait is announced, and so are short ones that add up', async () => {
  const told = async (...answers) => {
    const { url } = await serving(...answers, answer(200));
    const texts = [];
    await request(url, {}, { until: inSeconds(600), tell: (text) => texts.push(text) });
    return texts;
  };
  expect(await told(busy(1))).toEqual([]);
  expect(await told(...Array(20).fill(busy(1)))).toHaveLength(1);
  expect(await told(busy(120))).toEqual([
    expect.stringContaining('(HTTP 429) and asks for a wait of 2 min; trying again in 2 min'),
  ]);
});

test('a fault is tried four times however far the limit, and twice once it has passed', async () => {
  const { url, calls } = await serving(hangUp);
  await expect(request(url, {}, { until: inSeconds(600) })).rejects.toThrow('no answer from');
  expect(calls.splice(0)).toHaveLength(4);
  await expect(request(url, {}, { until: inSeconds(-1) })).rejects.toThrow('no answer from');
  expect(calls).toHaveLength(2);
});

test('an answer that breaks off is asked for again, except after a POST', async () => {
  const { url } = await serving(breakOff, answer(200));
  expect(await (await request(url)).text()).toBe('whole');
  const posted = await serving(breakOff);
  await request(posted.url, { method: 'POST' });
  expect(posted.calls).toHaveLength(1);
});

test.each([
  ['me:p%40ss', 'me:p@ss'],
  [':token', ':token'],
  ['me:100%', 'me:100%'],
])('%s in a URL becomes a header', async (written, sent) => {
  const { url, calls } = await serving(answer(200));
  await request(new URL(`http://${written}@${url.host}`));
  expect(calls[0].authorization).toBe(`Basic ${btoa(sent)}`);
});
