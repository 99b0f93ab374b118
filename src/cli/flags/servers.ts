import { Option } from 'commander';
import type { Settings } from '../../connection/settings.ts';
import { label } from './values.ts';

export type ServerFlags = Partial<Settings>;
export const serverOptions = [
  new Option('--database-url <url>', 'Postgres (default: DATABASE_URL, or the embedded one)'),
  new Option('--redis-url <url>', 'Redis (default: REDIS_URL, or queue in Postgres)'),
  new Option(
    '--queue-prefix <prefix>',
    'starts every Redis key (default: QUEUE_PREFIX, or gannet)',
  ).argParser(label),
  new Option('--home <folder>', "the embedded Postgres's folder (default: GANNET_HOME)"),
  new Option('--solvers <file>', 'registers solvers of your own (default: GANNET_SOLVERS)'),
  new Option('--log-level <level>', 'for the JSON log on stderr (default: LOG_LEVEL)'),
].map((option) => option.helpGroup('Servers:'));
