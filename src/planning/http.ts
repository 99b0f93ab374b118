import { unescape as decoded } from 'node:querystring';
import { setTimeout as sleep } from 'node:timers/promises';
import { duration } from '../problem/messages.ts';

/** Of a request that meets faults. A busy server is asked for as long as there is time. */
const ATTEMPTS = 4;
const TIMEOUT_MS = 30_000;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 60_000;
/** A wait this short needs neither the caller's leave nor an announcement. */
const BRIEF_MS = 5000;
const TELL_EVERY_MS = 60_000;

export interface Patience {
  /** A busy server is waited for until then; by default, for a few seconds. */
  until?: Date;
  /** Hears of long waits. */
  tell?: (text: string) => void;
}

export const isBusy = ({ status }: Response): boolean => status === 429 || status === 503;

/** HTTP's dates begin with the weekday and are in GMT, which the oldest form leaves unsaid. */
function httpDate(text: string | null): number {
  return text && /^[a-z]{3}/i.test(text)
    ? Date.parse(text.replace(/( GMT)?$/, ' GMT'))
    : Number.NaN;
}

/** The milliseconds that Retry-After asks for, if it asks for any. */
export function askedWait({ headers }: Response): number | undefined {
  const text = headers.get('retry-after') ?? '';
  // A date is read by the server's own clock, which may differ from ours.
  const wait = /^\d+(\.\d+)?$/.test(text)
    ? Number(text) * 1000
    : httpDate(text) - (httpDate(headers.get('date')) || Date.now());
  return wait > 0 ? wait : undefined;
}

/** What a busy server said, to follow its name. */
export function busyText(response: Response): string {
  const state = response.status === 429 ? 'limits the rate of requests' : 'is unavailable';
  const wait = askedWait(response);
  const asked = wait ? `asks for a wait of ${duration(wait / 1000)}` : 'does not say for how long';
  return `${state} (HTTP ${response.status}) and ${asked}`;
}

const backoff = (failures: number): number =>
  Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** (failures - 1));

/** One attempt. A user and password in the URL become a header. */
export async function send(address: URL, init: RequestInit): Promise<Response | Error> {
  const url = new URL(address);
  const headers = new Headers(init.headers);
  if (url.username || url.password) {
    const credentials = decoded(`${url.username}:${url.password}`);
    headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
    url.username = url.password = '';
  }
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(url, { ...init, headers, signal });
    // An answer that breaks off is a fault too, but an accepted POST must not be sent again.
    const isRead = (init.method ?? 'GET') === 'GET' && response.status === 200;
    return isRead ? new Response(await response.arrayBuffer(), response) : response;
  } catch (error) {
    const { cause, message } = error as Error & { cause?: NodeJS.ErrnoException };
    return new Error(`no answer from ${url.host} (${cause?.code ?? message})`);
  }
}

/**
 * Fetches, trying again after a fault or when a busy server says to. Where that wait would be too
 * long, the busy answer is returned at once.
 */
export async function request(
  url: URL,
  init: RequestInit = {},
  { until, tell }: Patience = {},
): Promise<Response> {
  const limit = until?.getTime() ?? Date.now() + BRIEF_MS;
  let tellAt = Date.now() + BRIEF_MS;
  let faults = 0;
  let refusals = 0;
  for (;;) {
    const answer = await send(url, init);
    let wait: number;
    if (answer instanceof Response && isBusy(answer)) {
      refusals++;
      wait = Math.max(FIRST_PAUSE_MS, askedWait(answer) ?? backoff(refusals));
      if (Date.now() + wait > limit) return answer;
      if (Date.now() + wait >= tellAt) {
        tell?.(`${url.host} ${busyText(answer)}; trying again in ${duration(wait / 1000)}`);
        tellAt = Date.now() + TELL_EVERY_MS;
      }
    } else {
      if (answer instanceof Response && answer.status < 500) return answer;
      faults++;
      wait = backoff(faults);
      // Servers close idle connections as a matter of course, so one more try is always made.
      const isLate = until && faults > 1 && Date.now() + wait > limit;
      if (faults === ATTEMPTS || isLate) {
        if (answer instanceof Error) throw answer;
        return answer;
      }
    }
    // Cancelling a body that broke off rejects.
    if (answer instanceof Response) await answer.body?.cancel().catch(() => {});
    await sleep(wait);
  }
}
