import { unusable } from '../connection.ts';
import { guardPassword } from '../secrets.ts';
import type { Settings } from '../settings.ts';
import { checkPostgres } from './check-postgres.ts';
import { checkRedis } from './check-redis.ts';
import { type Finding, failed } from './finding.ts';

/** Checks both servers side by side, so that one that is down hides nothing of the other. */
export async function diagnose(settings: Settings): Promise<Finding[]> {
  const { redisUrl } = settings;
  guardPassword(redisUrl);
  const findings = await Promise.all([
    checkPostgres(settings).catch((error: unknown) => failed('Postgres', error)),
    redisUrl
      ? checkRedis(redisUrl).catch((error: unknown) =>
          failed('Redis', unusable('Redis', redisUrl, 'REDIS_URL', error)),
        )
      : [],
  ]);
  return findings.flat();
}
