import { describeError } from '../secrets.ts';

export interface Finding {
  check: string;
  status: 'ok' | 'warning' | 'failed';
  detail: string;
}

export const ok = (check: string, detail: string): Finding => ({ check, status: 'ok', detail });
export const failed = (check: string, error: unknown): Finding[] => [
  { check, status: 'failed', detail: describeError(error) },
];
export const advise = (check: string, good: boolean, detail: string, advice: string): Finding =>
  good ? ok(check, detail) : { check, status: 'warning', detail: `${detail}; ${advice}` };
