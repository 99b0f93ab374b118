import { setTimeout as sleep } from 'node:timers/promises';
import { expect, inject, test } from 'vitest';
import { freePort } from '../../bench/local-redis.ts';
import { connect } from '../../src/connection/connection.ts';
import { testWithRedis } from '../support/needs.ts';
import { open } from '../support/postgres.ts';
import { newDatabase, newRedis } from '../support/servers.ts';

const FOR_EVER = { waitSeconds: Infinity };

test('a wait ends at its limit or its signal, and never begins for a wrong password', async () => {
  const down = `postgresql://127.0.0.1:${await freePort()}/none`;
  await expect(open(down, { waitSeconds: 0.1 })).rejects.toThrow(
    /cannot use Postgres .*ECONNREFUSED/,
  );
  await expect(open(down, { ...FOR_EVER, signal: AbortSignal.timeout(100) })).rejects.toMatchObject(
    { name: 'TimeoutError' },
  );
  await expect(open(`${inject('postgresUrl')}&password=not-this`, FOR_EVER)).rejects.toThrow(
    /authentication failed/,
  );
});

testWithRedis('the queue waits for a Redis that starts later, unless it is closed', async () => {
  const redis = await newRedis();
  await redis.kill();
  const settings = {
    databaseUrl: await newDatabase(),
    redisUrl: redis.url,
    home: '',
    logLevel: 'silent',
  };
  const [staying, leaving] = [await connect(settings, FOR_EVER), await connect(settings, FOR_EVER)];
  const queue = staying.queue();
  await Promise.all([
    expect(leaving.queue()).rejects.toThrow(/aborted/),
    sleep(300).then(leaving.close),
  ]);
  await redis.launch();
  expect(await (await queue).count()).toMatchObject({ waiting: 0 });
  await staying.close();
});
