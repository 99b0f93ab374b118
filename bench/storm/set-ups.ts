import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { memoryOf } from '../../src/connection/queue/redis-upkeep.ts';
import { Cluster } from '../cluster.ts';
import { LocalPgBouncer, ReplicatedPostgres } from '../local-postgres.ts';
import type { LocalRedis } from '../local-redis.ts';
import { LocalRedisCluster } from '../local-redis-cluster.ts';
import { LocalRedisPair } from '../local-redis-pair.ts';
import { LocalSentinels } from '../local-sentinels.ts';

/** Each settles when its server is back. */
export type Faults = Record<string, () => Promise<unknown>>;

/** Starts some servers, and stops them when the storm has passed. `steady` waits until they can fail over again. */
export type SetUp = <Result>(
  storm: (cluster: Cluster, faults: Faults, steady?: () => Promise<unknown>) => Promise<Result>,
) => Promise<Result>;

const SQUEEZE_MS = 700;

async function using<Servers extends { stop(): Promise<void> }, Result>(
  start: (folder: string) => Promise<Servers>,
  work: (servers: Servers) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'gannet-storm-'));
  const servers = await start(folder);
  try {
    return await work(servers);
  } finally {
    await servers.stop();
    rmSync(folder, { recursive: true });
  }
}

/** The embedded Postgres, with its queue on these servers. */
function onRedis<
  Servers extends { url: string; steady(): Promise<unknown>; stop(): Promise<void> },
>(start: (folder: string) => Promise<Servers>, faultsOf: (servers: Servers) => Faults): SetUp {
  return (storm) =>
    using(start, (servers) =>
      Cluster.with('postgres', (cluster) => {
        cluster.env.REDIS_URL = servers.url;
        return storm(cluster, faultsOf(servers), () => servers.steady());
      }),
    );
}

function onOneRedis(faultsOf: (redis: LocalRedis, cluster: Cluster) => Faults): SetUp {
  return (storm) =>
    Cluster.with('redis', (cluster) =>
      storm(cluster, faultsOf(cluster.redis as LocalRedis, cluster)),
    );
}

/** For a while, the server has only half the memory that it is using. */
async function squeeze(redis: LocalRedis, policy: string): Promise<void> {
  const half = Math.round(memoryOf(await redis.info()).used / 2);
  await redis.command('CONFIG', 'SET', 'maxmemory-policy', policy, 'maxmemory', half);
  await sleep(SQUEEZE_MS);
  await redis.command('CONFIG', 'SET', 'maxmemory-policy', 'noeviction', 'maxmemory', 0);
}

const losses = (redis: LocalRedis): Faults => ({
  'Redis flushed': () => redis.command('FLUSHALL'),
  'Redis killed': () => redis.kill().then(() => redis.launch()),
});

export const SET_UPS = {
  redis: onOneRedis((redis, cluster) => ({
    ...losses(redis),
    'Redis evicting': () => squeeze(redis, 'allkeys-random'),
    'Redis full': () => squeeze(redis, 'noeviction'),
    'Postgres crashed': () => cluster.crashPostgres(),
  })),

  'usual-lease': onOneRedis(losses),

  'redis-failover': onRedis(LocalRedisPair.start, (pair) => ({
    'master demoted': () => pair.failOver(),
    async 'master demoted, with writes lost'() {
      await pair.cutOff();
      await sleep(300);
      await pair.failOver();
    },
    async 'master silent'() {
      pair.master.freeze();
      await pair.promote();
      await pair.replica.kill();
      await pair.replica.launch();
      await pair.follow();
    },
  })),

  sentinel: onRedis(LocalSentinels.start, (sentinels) => ({
    'master killed': () => sentinels.killMaster(),
    'master frozen': () => sentinels.freezeMaster(),
    'master switched': () => sentinels.switchOver(),
  })),

  cluster: onRedis(LocalRedisCluster.start, (nodes) => ({
    'master killed': () => nodes.killMaster(),
    'master frozen': () => nodes.freezeMaster(),
    'master switched': () => nodes.switchOver(),
    'slot moved': () => nodes.moveSlot(),
    'cluster down': async () => (await nodes.bringDown())(),
  })),

  postgres: (storm) =>
    Cluster.with('postgres', (cluster) =>
      storm(cluster, { 'Postgres crashed': () => cluster.crashPostgres() }),
    ),

  pgbouncer: (storm) =>
    Cluster.with('postgres', (cluster) =>
      using(
        () => LocalPgBouncer.start(cluster.env.DATABASE_URL),
        (bouncer) => {
          cluster.env.DATABASE_URL = bouncer.url;
          return storm(cluster, {
            'PgBouncer killed': () => bouncer.restart(),
            'Postgres crashed': () => cluster.crashPostgres(),
          });
        },
      ),
    ),

  'postgres-failover': (storm) =>
    using(ReplicatedPostgres.start, (pair) => {
      const primary = {
        get url() {
          return pair.primary.url;
        },
      };
      return Cluster.on(primary, (cluster) => {
        cluster.env.DATABASE_URL = pair.url;
        return storm(cluster, { 'Postgres failed over': () => pair.failOver() });
      });
    }),
} satisfies Record<string, SetUp>;
