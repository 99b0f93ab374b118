import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import envPaths from 'env-paths';
import { InputError } from '../problem/input-error.ts';
import { suggestion } from '../problem/messages.ts';
import { readEnvFile, type SettingName } from './env-file.ts';
import { readOptions } from './postgres/url-options.ts';
import { checkRedisUrl } from './queue/redis-url.ts';

export interface Settings {
  /** Without it, the embedded Postgres. */
  databaseUrl?: string;
  /** Without it, the queue lives in Postgres. */
  redisUrl?: string;
  queuePrefix?: string;
  home: string;
  /** A file of the user's own solvers. */
  solvers?: string;
  /** What the API asks of every request. */
  token?: string;
  logLevel: string;
}

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

/** Flags win over the environment, and that over `.env` in the current folder. */
export function readSettings(flags: Partial<Settings>, defaultLogLevel = 'warn'): Settings {
  const hasFile = existsSync('.env') && statSync('.env').isFile();
  const file = hasFile ? readEnvFile('.env') : {};
  const setting = (name: SettingName): string | undefined =>
    (process.env[name] ?? file[name])?.trim() || undefined;
  const logLevel = (flags.logLevel ?? setting('LOG_LEVEL') ?? defaultLogLevel).toLowerCase();
  if (!LOG_LEVELS.includes(logLevel)) {
    throw new InputError(`LOG_LEVEL is "${logLevel}"; ${suggestion(logLevel, LOG_LEVELS)}`);
  }
  const databaseUrl = flags.databaseUrl ?? setting('DATABASE_URL');
  if (databaseUrl !== undefined) readOptions(databaseUrl, process.env);
  const redisUrl = flags.redisUrl ?? setting('REDIS_URL');
  return {
    databaseUrl,
    redisUrl: redisUrl === undefined ? undefined : checkRedisUrl(redisUrl),
    queuePrefix: flags.queuePrefix ?? setting('QUEUE_PREFIX'),
    home: resolve(flags.home ?? setting('GANNET_HOME') ?? envPaths('gannet', { suffix: '' }).data),
    logLevel,
    solvers: flags.solvers ?? setting('GANNET_SOLVERS'),
    token: flags.token ?? setting('GANNET_TOKEN'),
  };
}
