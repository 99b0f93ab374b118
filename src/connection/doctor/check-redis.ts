import { Cluster, type Redis } from 'ioredis';
import { WINDOW } from '../queue/dispatch.ts';
import { infoFields, openRedis, refusal } from '../queue/redis-client.ts';
import { CROWDED, memoryOf } from '../queue/redis-upkeep.ts';
import { describeEndpoint, parseRedisUrl } from '../queue/redis-url.ts';
import { withTimeout } from '../queue/timeout.ts';
import { checkSentinels } from './check-sentinels.ts';
import { advise, type Finding, failed, ok } from './finding.ts';

type Info = ReturnType<typeof infoFields>;

export async function checkRedis(url: string): Promise<Finding[]> {
  const target = parseRedisUrl(url);
  const place = `at ${target.endpoints.map(describeEndpoint).join(',')}`;
  if (target.kind !== 'sentinel') return checkServers(url, place);
  // With the master down, the sentinels can say why no other takes its place.
  const [servers, sentinels] = await Promise.all([
    checkServers(url, `the master "${target.master}" of the sentinels ${place}`).catch(
      (error: unknown) => failed('Redis', error),
    ),
    checkSentinels(target),
  ]);
  return [...servers, ...sentinels];
}

async function checkServers(url: string, place: string): Promise<Finding[]> {
  const redis = await openRedis(url);
  try {
    const clustered = redis instanceof Cluster;
    const masters = clustered ? redis.nodes('master') : [redis];
    const answers = await Promise.allSettled(masters.map((node) => withTimeout(node.info())));
    const infos = answers.flatMap((answer) =>
      answer.status === 'fulfilled' ? [infoFields(answer.value)] : [],
    );
    const live = masters.filter((_, index) => answers[index].status === 'fulfilled');
    if (live.length === 0) throw new Error('no master answers');
    return [
      ok('Redis', `version ${infos[0].redis_version}, ${clustered ? 'a cluster ' : ''}${place}`),
      ...(clustered ? await checkCluster(live) : checkWrites(infos[0], await refusal(redis))),
      // Any master of a cluster may come to hold the queue, so the worst one counts.
      ...[checkEviction, checkMemory, checkPersistence].map((check) => {
        const findings = infos.map(check);
        return findings.find(({ status }) => status !== 'ok') ?? findings[0];
      }),
    ];
  } finally {
    redis.disconnect();
  }
}

function checkWrites(info: Info, refused: string | undefined): Finding[] {
  if (refused) {
    return failed(
      'Writes',
      `${refused}; give the address that follows the master, or its sentinels`,
    );
  }
  if (info.aof_last_write_status === 'err' || info.rdb_last_bgsave_status === 'err') {
    const advice = 'Redis may refuse writes until one succeeds, so check its disk';
    return [advise('Writes', false, 'the last save failed', advice)];
  }
  if (info.min_slaves_good_slaves === '0') {
    return failed('Writes', 'no replica is in step, and min-replicas-to-write asks for one');
  }
  return [ok('Writes', 'the server takes them')];
}

async function checkCluster(masters: Redis[]): Promise<Finding[]> {
  // A node lists only its own half-moved slots, so each is asked.
  const tables = await Promise.all(masters.map((node) => withTimeout(node.cluster('NODES'))));
  const state = infoFields(await withTimeout(masters[0].cluster('INFO'))).cluster_state;
  const nodes = String(tables[0])
    .trim()
    .split('\n')
    .map((line) => line.split(' '))
    .map(([id, address, flags, master, ...rest]) => ({
      id,
      master,
      address: address.split('@')[0],
      down: /\bfail\b/.test(flags),
      // Four counters come before the slots.
      serves: rest.length > 4,
    }));
  const list = (some: typeof nodes): string => some.map(({ address }) => address).join(', ');
  const serving = nodes.filter(({ serves }) => serves);
  const lost = serving.filter(({ down }) => down);
  if (state !== 'ok' || lost.length > 0) {
    const cause =
      lost.length > 0 ? `the master ${list(lost)} is down` : 'some slots have no master';
    return failed('Cluster', `its state is ${state}: ${cause}; see redis-cli --cluster check`);
  }
  const moving = /\[(\d+)-[<>]-/.exec(tables.join())?.[1];
  const alone = serving.filter(
    ({ id }) => !nodes.some(({ master, down }) => master === id && !down),
  );
  return [
    advise(
      'Cluster',
      moving === undefined,
      `its state is ok${moving === undefined ? '' : `, and slot ${moving} is being moved`}`,
      'a queue in that slot waits, so if this lasts, run redis-cli --cluster fix',
    ),
    advise(
      'Replicas',
      alone.length === 0,
      alone.length === 0 ? 'every master has one' : `there is none for ${list(alone)}`,
      'add one, or nothing can take over',
    ),
  ];
}

function checkEviction({ maxmemory_policy: policy = 'unknown', evicted_keys }: Info): Finding {
  const evicted = Number(evicted_keys) > 0 ? `, and ${evicted_keys} keys have been evicted` : '';
  return advise(
    'Eviction',
    policy === 'noeviction',
    `maxmemory-policy is ${policy}${evicted}`,
    'set it to noeviction, or Redis may drop parts of the queue',
  );
}

function checkMemory(info: Info): Finding {
  const { used, most } = memoryOf(info);
  const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
  if (most === 0) return ok('Memory', `${megabytes(used)} in use, with no maxmemory`);
  return advise(
    'Memory',
    used <= CROWDED * most,
    `${used >= most ? 'full, with ' : ''}${megabytes(used)} of ${megabytes(most)} in use`,
    `raise maxmemory, or trials are queued only ${WINDOW} at a time`,
  );
}

function checkPersistence(info: Info): Finding {
  const appendOnly = info.aof_enabled === '1';
  return advise(
    'Persistence',
    appendOnly,
    `appendonly is ${appendOnly ? 'yes' : 'no'}`,
    'set it to yes, or the queue must be rebuilt from Postgres after each restart',
  );
}
