import { createRedisBackend } from 'bullmq';
import { Redis } from 'ioredis';
import type { Backend, OnError } from './backend.ts';
import { withTimeout } from './timeout.ts';

export async function openRedis(url: string): Promise<Redis> {
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(100 * attempt, 2000),
  });
  try {
    // The first error says why; the promise only says that the connection closed.
    await withTimeout(
      new Promise(
        (resolve, reject) => void redis.on('error', reject).connect().then(resolve, reject),
      ),
    );
    return redis;
  } catch (error) {
    redis.disconnect();
    throw error;
  }
}

export async function redisBackend(
  url: string,
  prefix: string | undefined,
  onError: OnError,
): Promise<Backend> {
  const redis = (await openRedis(url)).on('error', onError);
  return {
    factory: createRedisBackend as Backend['factory'],
    options: { connection: redis, prefix: prefix ?? 'gannet' },
    release: () => redis.disconnect(),
  };
}
