import { setTimeout as sleep } from 'node:timers/promises';
import { createRedisBackend, type JobJson, type RedisQueueBackend } from 'bullmq';
import type { Backend, OnError } from './backend.ts';
import { trialOf } from './dispatch.ts';
import { openRedis, type RedisClient, refusal, SILENCE_MS } from './redis-client.ts';
import { amendScripts, redisUpkeep } from './redis-upkeep.ts';

/** An idle worker's blocking read must end well before its server counts as silent. */
const BLOCK_SECONDS = (0.4 * SILENCE_MS) / 1000;
const REFUSED_PAUSE_MS = 500;

export async function redisBackend(
  url: string,
  givenPrefix: string | undefined,
  onError: OnError,
): Promise<Backend> {
  const redis = await openRedis(url, onError);
  redis.on('error', onError);
  try {
    const reason = await refusal(redis);
    if (reason) throw new Error(reason);
  } catch (error) {
    redis.disconnect();
    throw error;
  }
  amendScripts(redis);
  const prefix = keyPrefix(redis, givenPrefix ?? 'gannet');
  const factory: typeof createRedisBackend = (...given) => harden(createRedisBackend(...given));
  const options = {
    connection: redis,
    prefix,
    drainDelay: BLOCK_SECONDS,
    // For a job whose own options were evicted.
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  };
  return {
    factory: factory as Backend['factory'],
    options,
    upkeep: redisUpkeep(redis, prefix),
    release: () => redis.disconnect(),
  };
}

/** On a cluster, a hash tag keeps the queue's keys in one slot, as its scripts need. */
function keyPrefix(redis: RedisClient, prefix: string): string {
  return redis.isCluster && !/\{.+\}/.test(prefix) ? `${prefix}:{${prefix}}` : prefix;
}

/** These are the two calls by which a worker gets a job. */
function harden(backend: RedisQueueBackend): RedisQueueBackend {
  const take = backend.moveToActive.bind(backend);
  const finish = backend.moveToFinished.bind(backend);
  backend.moveToActive = (token, name) =>
    take(token, name).then(withData, async (error: unknown) => {
      // BullMQ would ask again at once.
      await sleep(REFUSED_PAUSE_MS);
      throw error;
    });
  backend.moveToFinished = (id, args) => finish(id, args).then(withData);
  return backend;
}

/** A job whose hash was evicted still has its id, and that names its trial. */
function withData(next: unknown[]): unknown[] {
  const [job, id] = (next ?? []) as [JobJson?, string?];
  if (job?.data === '{}' && id) job.data = JSON.stringify({ trial: trialOf(id) });
  return next;
}
