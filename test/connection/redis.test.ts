import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect } from 'vitest';
import { freePort, LocalRedis } from '../../bench/local-redis.ts';
import { LocalRedisCluster } from '../../bench/local-redis-cluster.ts';
import { LocalRedisPair } from '../../bench/local-redis-pair.ts';
import { LocalSentinels } from '../../bench/local-sentinels.ts';
import { WINDOW } from '../../src/connection/queue/dispatch.ts';
import { example, newFolder } from '../support/files.ts';
import { eventually, gannetWith } from '../support/gannet.ts';
import { testWithRedis } from '../support/needs.ts';
import { doctorOn, redisCrew } from '../support/redis-crew.ts';
import { newDatabase } from '../support/servers.ts';

async function oneServer(context, options) {
  const redis = await LocalRedis.start(newFolder(), options);
  context.onTestFinished(() => redis.kill());
  return redis;
}

async function started(servers, context) {
  const local = await servers.start(newFolder());
  context.onTestFinished(() => local.stop());
  return local;
}

describe.concurrent('Redis', () => {
  testWithRedis('under Sentinel, a worker follows the master', async (context) => {
    const sentinels = await started(LocalSentinels, context);
    const { url } = sentinels;
    const crew = await redisCrew(url, context);
    await crew.work();
    await sentinels.steady();
    expect(await doctorOn(url)).toMatchObject({
      Sentinels: expect.stringMatching(/^ok/),
      Quorum: expect.stringMatching(/^ok/),
      Replicas: 'ok: 1 could take over',
    });
    await sentinels.freezeMaster();
    expect(await crew.carriesOn()).toBe(3);
    await sentinels.killMaster();
    expect(await crew.carriesOn()).toBe(6);

    expect((await doctorOn(url.replace('/main', '/other'))).Redis).toMatch(
      /no master named "other"/,
    );
    expect((await doctorOn(url.split('?')[0])).Redis).toMatch(/^failed.*sentinel_password/);
    const { port } = sentinels.sentinels[0];
    await expect(doctorOn(`redis://:watch-s3cret@127.0.0.1:${port}`)).rejects.toThrow(
      'it is a sentinel',
    );
    await Promise.all(sentinels.sentinels.slice(1).map((sentinel) => sentinel.kill()));
    await eventually(async () => /^warning: NOQUORUM/.test((await doctorOn(url)).Quorum));
    expect((await doctorOn(url)).Sentinels).toMatch(/^warning: no answer from 127/);
    expect(await crew.carriesOn()).toBe(9);
  });

  testWithRedis('on a cluster, a worker follows the slot', async (context) => {
    const cluster = await started(LocalRedisCluster, context);
    const crew = await redisCrew(cluster.plainUrl, context);
    await crew.work();
    expect(await crew.carriesOn()).toBe(3);
    expect(await doctorOn(cluster.url)).toMatchObject({
      Cluster: 'ok: its state is ok',
      Replicas: 'ok: every master has one',
    });
    await cluster.moveSlot();
    expect(await crew.carriesOn()).toBe(6);
    await cluster.killMaster();
    expect(await crew.carriesOn()).toBe(9);

    const bringBack = await cluster.bringDown();
    expect((await doctorOn(cluster.url)).Cluster).toMatch(/^failed: .*the master 127.* is down/);
    await bringBack();
    expect(await crew.carriesOn()).toBe(12);
    await expect(doctorOn(cluster.url.replace('s3cret', 'wrong'))).rejects.toThrow('WRONGPASS');
  });

  testWithRedis('a worker leaves a master that is demoted, or silent', async (context) => {
    const pair = await started(LocalRedisPair, context);
    const crew = await redisCrew(pair.url, context);
    await pair.steady();
    // These jobs never reach the next master.
    await pair.cutOff();
    await crew.submit(5);
    await pair.failOver();
    await crew.work();
    expect(await crew.finish()).toBe(5);

    await pair.steady();
    await eventually(async () => (await pair.master.info()).blocked_clients === '1');
    await pair.failOver();
    expect(await crew.carriesOn()).toBe(8);

    await pair.master.command('SCRIPT', 'FLUSH');
    expect(await crew.carriesOn()).toBe(11);

    await pair.steady();
    pair.master.freeze();
    await pair.promote();
    expect(await crew.carriesOn()).toBe(14);
  });

  testWithRedis('a replica is named, and nothing is stored', async (context) => {
    const master = await oneServer(context);
    const replica = await oneServer(context, ['--replicaof', '127.0.0.1', `${master.port}`]);
    const crew = await redisCrew(replica.url, context);
    await expect(crew.submit(1)).rejects.toThrow(`a replica of 127.0.0.1:${master.port}`);
    expect(await crew.sql('SELECT FROM campaigns')).toEqual([]);
    expect((await doctorOn(replica.url)).Writes).toMatch(/^failed: READONLY/);
  });

  testWithRedis('a worker waits out a server that is loading', async (context) => {
    const redis = await oneServer(context);
    const crew = await redisCrew(redis.url, context);
    await crew.work();
    await redis.command('EVAL', "for i = 1, 500 do redis.call('SET', i, i) end", 0);
    await redis.command('SAVE');
    await redis.kill();
    const slowly = ['--key-load-delay', '2000', '--loading-process-events-interval-bytes', '1024'];
    const loading = redis.launch(...slowly);
    await eventually(async () => (await redis.info().catch(() => ({}))).loading === '1');
    expect(await crew.carriesOn()).toBe(3);
    await loading;
  });

  testWithRedis('a full server is given a window at a time, by priority', async (context) => {
    const redis = await oneServer(context, ['--maxmemory', '1']);
    const crew = await redisCrew(redis.url, context);
    const queue = await crew.connection.queue();
    await crew.submit(WINDOW + 50);
    expect(await queue.count()).toEqual({ waiting: WINDOW, active: 0 });
    const urgent = await crew.submit(20, { priority: 5 });
    expect((await doctorOn(redis.url)).Memory).toMatch(/^warning: full/);
    await crew.work();
    expect(await crew.finish()).toBe(WINDOW + 70);
    const [first] = await crew.sql('SELECT campaign_id FROM trials ORDER BY started_at, id DESC');
    expect(first.campaign_id).toBe(urgent);
  });

  testWithRedis('a big campaign stops short of making a server evict', async (context) => {
    const options = ['--maxmemory', '3mb', '--maxmemory-policy', 'allkeys-lru'];
    const redis = await oneServer(context, options);
    const crew = await redisCrew(redis.url, context);
    await crew.submit(4000);
    expect((await redis.info()).evicted_keys).toBe('0');
    expect((await (await crew.connection.queue()).count()).waiting).toBeGreaterThan(WINDOW);
    expect(await crew.sql('SELECT count(*)::int FROM trials')).toEqual([{ count: 4000 }]);
  });

  // The server picks its victims by chance, so these take one kind each.
  for (const victims of ['*:trial-*', '*:prioritized', '*:m[ae][rt]*']) {
    testWithRedis(`every trial runs, and no job is left, without ${victims}`, async (context) => {
      const redis = await oneServer(context);
      const crew = await redisCrew(redis.url, context);
      await crew.submit(20);
      await redis.command('DEL', ...(await redis.command('KEYS', `gannet:trials-${victims}`)));
      await crew.work();
      expect(await crew.finish()).toBe(20);
      await eventually(async () => (await redis.command('KEYS', '*:trial-*')).length === 0);
      expect(await redis.command('KEYS', '*:completed')).toEqual([]);
    });
  }

  testWithRedis('a worker does not spin on a server that refuses writes', async (context) => {
    const redis = await oneServer(context);
    const crew = await redisCrew(redis.url, context);
    await crew.submit(3);
    await redis.command('CONFIG', 'SET', 'min-replicas-to-write', 1);
    await crew.work();
    await sleep(1000);
    expect(Number((await redis.info()).total_error_replies)).toBeLessThan(100);
    expect((await doctorOn(redis.url)).Writes).toMatch(/^failed.*min-replicas-to-write/);
    await redis.command('CONFIG', 'SET', 'min-replicas-to-write', 0);
    expect(await crew.finish()).toBe(3);
  });
});

testWithRedis('Sentinel and Cluster work over TLS, and no password is printed', async (context) => {
  const folder = newFolder();
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(folder, name));
  const request =
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], {
    stdio: 'ignore',
  });
  const tls = (port) => [
    ...['--tls-port', `${port}`, '--tls-key-file', key, '--tls-cert-file', certificate],
    ...['--tls-ca-cert-file', certificate, '--tls-auth-clients', 'no', '--tls-replication', 'yes'],
    ...['--requirepass', 's3cret'],
  ];
  const [masterPort, sentinelPort, nodePort, bus] = await Promise.all([1, 2, 3, 4].map(freePort));
  const node = await oneServer(context, [
    ...tls(nodePort),
    ...['--cluster-enabled', 'yes', '--tls-cluster', 'yes', '--cluster-port', `${bus}`],
    ...['--cluster-announce-ip', '127.0.0.1'],
  ]);
  await node.command('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
  await oneServer(context, tls(masterPort));
  const watch = [`monitor main 127.0.0.1 ${masterPort} 1`, 'auth-pass main s3cret'];
  const sentinel = await LocalRedis.sentinel(folder, watch, tls(sentinelPort));
  context.onTestFinished(() => sentinel.kill());
  await eventually(async () => (await node.command('CLUSTER', 'INFO')).includes('state:ok'));

  const gannet = gannetWith({
    DATABASE_URL: await newDatabase(),
    NODE_EXTRA_CA_CERTS: certificate,
    LOG_LEVEL: 'trace',
  });
  const down = `127.0.0.1:${await freePort()}`;
  for (const url of [
    `rediss+sentinel://:s3cret@${down},127.0.0.1:${sentinelPort}/main/2?sentinel_password=s3cret`,
    `rediss+cluster://:s3cret@${down},127.0.0.1:${nodePort}`,
  ]) {
    const quick = ['--trials', 1, '--generations', 1, '--redis-url', url];
    const { code, stdout, stderr } = await gannet('run', example('bakery'), ...quick);
    expect(code, stderr).toBe(0);
    expect(stdout + stderr).not.toContain('s3cret');
    await expect(
      doctorOn(url).then(({ Redis }) => Promise.reject(new Error(Redis))),
    ).rejects.toThrow('trusted certificate');
  }
});
