import { openRedis } from '../queue/redis-backend.ts';
import { addressOf } from '../secrets.ts';
import { advise, type Finding, ok } from './finding.ts';

export async function checkRedis(url: string): Promise<Finding[]> {
  const redis = await openRedis(url);
  try {
    // Hosted servers often forbid CONFIG, but INFO has the same facts.
    const info = await redis.info();
    const field = (name: string): string =>
      new RegExp(`^${name}:(\\S*)`, 'm').exec(info)?.[1] ?? 'unknown';
    const [policy, appendOnly] = [field('maxmemory_policy'), field('aof_enabled') === '1'];
    const cost = 'or the queue must be rebuilt from Postgres';
    return [
      ok('Redis', `version ${field('redis_version')}, at ${addressOf(url)}`),
      advise(
        'Eviction',
        policy === 'noeviction',
        `maxmemory-policy is ${policy}`,
        'set it to noeviction, or Redis may drop parts of the queue',
      ),
      advise(
        'Persistence',
        appendOnly,
        `appendonly is ${appendOnly ? 'yes' : 'no'}`,
        `set it to yes, ${cost} after each restart`,
      ),
    ];
  } finally {
    redis.disconnect();
  }
}
