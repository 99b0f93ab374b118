import { destination, type Logger, pino } from 'pino';
import { describeError } from './secrets.ts';

/** JSON lines on stderr; stdout carries results only. Log an error under the key `error`. */
export function createLogger(level: string): Logger {
  return pino({ level, serializers: { error: describeError } }, destination({ fd: 2, sync: true }));
}
