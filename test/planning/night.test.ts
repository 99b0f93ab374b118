import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseDeadline } from '../../src/planning/night/deadline.ts';
import { nextFiring } from '../../src/planning/night/schedules.ts';
import { fixture, repo } from '../support/files.ts';
import { eventually } from '../support/gannet.ts';
import { listener } from '../support/listener.ts';
import { testWithRedis } from '../support/needs.ts';
import { servedIds } from '../support/plans.ts';
import { newCluster } from '../support/servers.ts';

const FLEET = ['--fleet', fixture('fleet.csv')];

test('one bad sheet does not stop a batch, and the webhook hears of both', async () => {
  const { gannet } = await newCluster('postgres');
  const { calls, url } = await listener();
  mkdirSync(join(gannet.cwd, 'in'));
  copyFileSync(fixture('orders.csv'), join(gannet.cwd, 'in/good.csv'));
  writeFileSync(join(gannet.cwd, 'in/bad.csv'), 'id,lat,lon,demand\na,0,0,1');
  const { code, stdout, stderr } = await gannet(
    'plan',
    'in',
    ...FLEET,
    '--out',
    'out',
    '--webhook',
    url,
    '--format',
    'json',
  );
  expect(code).toBe(1);
  expect(stderr).toContain('bad.csv:2: column 2');
  expect(servedIds(JSON.parse(stdout))).toHaveLength(4);
  expect(existsSync(join(gannet.cwd, 'out/good/map.html'))).toBe(true);
  expect(calls).toMatchObject([
    {
      campaign: 1,
      text: expect.stringContaining('an estimate; plan with --map'),
      plans: [{ name: 'good', served: 4, unassigned: 2, estimated: true }],
      errors: [expect.stringContaining('bad.csv')],
    },
  ]);
});

test('the template plans as it is, and a changed sheet is re-planned from the earlier plan', async () => {
  const { gannet, sql } = await newCluster('postgres');
  expect((await gannet('plan', '--template')).code).toBe(0);
  expect((await gannet('plan', '--template')).code).toBe(2);
  const words = ['plan', 'orders.csv', '--fleet', 'fleet.csv', '--iterations', 100, '--trials', 1];
  const first = await gannet.json(...words, '--out', 'out');
  expect(first).toMatchObject({ campaign: 1, unassigned: [] });
  const sheet = join(gannet.cwd, 'orders.csv');
  writeFileSync(sheet, readFileSync(sheet, 'utf8').replace('A-002', 'A-004'));
  expect(servedIds(await gannet.json(...words, '--warm-start', 'out'))).toEqual([
    'A-001',
    'A-003',
    'A-004',
  ]);
  const [{ start }] = await sql('SELECT start FROM experiments WHERE campaign_id = 2');
  expect(start.flat().sort()).toEqual([1, 3]);

  const kept = await gannet(...words, '--warm-start', 'out', '--keep-drivers', '--out', 'out');
  expect(kept.stderr).toContain('gains A-004 (new)');
  expect(kept.stderr).toContain('loses A-002 (cancelled)');
  expect(JSON.parse(readFileSync(join(gannet.cwd, 'out/plan.json'), 'utf8')).changes).toMatchObject(
    {
      moved: 0,
      fresh: { totals: { served: 3 } },
    },
  );
});

test('at the deadline, a plan whose solver is stuck is delivered from its checkpoint', async () => {
  const { gannet, sql } = await newCluster('postgres');
  const [orders, fleet] = ['orders', 'fleet'].map((name) => repo(`examples/planning/${name}.csv`));
  const flags = [
    '--deadline',
    '+1h',
    '--trials',
    2,
    '--concurrency',
    1,
    '--checkpoint-interval',
    0.3,
  ];
  const planning = gannet.json('plan', orders, '--fleet', fleet, ...flags);
  await eventually(async () => (await sql('SELECT FROM checkpoints').catch(() => [])).length > 0);
  await sql('UPDATE campaigns SET deadline = now()');
  expect(servedIds(await planning)).toHaveLength(200);
  expect(await gannet.json('show', 1)).toMatchObject({ resumed: true, feasible: true });
  expect(await gannet.json('status', 1)).toMatchObject({ done: 1, cancelled: 1 });
});

testWithRedis(
  "a schedule outlives a flushed Redis, fires once, and reads that night's file",
  async () => {
    const { gannet, redis, sql } = await newCluster('redis');
    const { calls, url } = await listener();
    const when = ['--cron', '0 2 * * *', '--time-zone', 'UTC'];
    await gannet.json(
      'schedule',
      'add',
      'nightly',
      '{date}.csv',
      ...FLEET,
      ...when,
      '--out',
      'out/{date}',
      '--skip-bad-rows',
      '--webhook',
      url,
    );
    await Promise.all([1, 2].map(() => gannet.worker('--concurrency', 1)));
    await redis.command('FLUSHALL');
    const [{ night }] = await sql(
      "SELECT to_char((next_at - interval '24h') AT TIME ZONE 'UTC', 'YYYY-MM-DD') AS night FROM schedules",
    );
    const orders = readFileSync(fixture('orders.csv'), 'utf8');
    writeFileSync(join(gannet.cwd, `${night}.csv`), `${orders.trimEnd()}\nlost,nowhere\n`);
    await sql("UPDATE schedules SET next_at = next_at - interval '72h'");
    await eventually(
      async () => calls.length > 0 && (await sql('SELECT FROM deliveries')).length === 0,
    );
    expect(calls).toMatchObject([
      {
        campaign: 1,
        errors: [],
        plans: [{ served: 4, unassigned: 3 }],
        warnings: [expect.stringContaining('1 bad row')],
      },
    ]);
    expect(await sql('SELECT name FROM campaigns')).toEqual([{ name: `nightly-${night}` }]);
    expect(existsSync(join(gannet.cwd, 'out', night, 'drivers.html'))).toBe(true);
    expect(await gannet.json('schedule', 'list')).toMatchObject([
      { name: 'nightly', lastCampaign: 1, lastError: null },
    ]);
    await gannet('schedule', 'remove', 'nightly');
    expect(await sql('SELECT FROM schedules')).toEqual([]);
  },
);

test('deadlines and schedules follow their time zone through a change of the clocks', () => {
  const evening = new Date('2027-03-27T21:00Z');
  expect(parseDeadline('05:30', evening, 'Europe/Berlin').toISOString()).toBe(
    '2027-03-28T03:30:00.000Z',
  );
  expect(parseDeadline('+90m', evening).toISOString()).toBe('2027-03-27T22:30:00.000Z');
  expect(() => parseDeadline('2020-01-01T05:30', evening)).toThrow('has passed');
  expect(nextFiring({ cron: '0 4 * * *', timeZone: 'Europe/Berlin' }, evening).toISOString()).toBe(
    '2027-03-28T02:00:00.000Z',
  );
});
