import { duration } from '../../problem/messages.ts';
import type { News, Postponement } from '../../store/night/announcements.ts';
import { askedWait, busyText, isBusy, send } from '../http.ts';

const FIRST_PAUSE_SECONDS = 1;
const LONGEST_PAUSE_SECONDS = 3600;
/** News of a day's plans is stale after this. */
const LIFE_SECONDS = 48 * 3600;
/** Request Timeout and Too Early: the other 4xx, but for 429, would be the same next time. */
const PASSING = [408, 425];
/** Not Implemented and HTTP Version Not Supported: the other 5xx may pass. */
const LASTING = [501, 505];

export type Reception =
  | { outcome: 'accepted' }
  | { outcome: 'given up'; failure: string }
  | ({ outcome: 'postponed' } & Postponement);

/** Undefined if it was accepted. */
function faultIn(
  answer: Response | Error,
  host: string,
): { failure: string; passes: boolean; asked?: number } | undefined {
  if (answer instanceof Error) return { failure: `the webhook: ${answer.message}`, passes: true };
  const { ok, status } = answer;
  if (ok) return undefined;
  if (isBusy(answer)) {
    const wait = askedWait(answer);
    const failure = `the webhook at ${host} ${busyText(answer)}`;
    return { failure, passes: true, asked: wait && wait / 1000 };
  }
  const fix = status < 400 ? ', which is a redirect; give the address that it leads to' : '';
  return {
    failure: `the webhook at ${host} answered HTTP ${status}${fix}`,
    passes: status < 500 ? PASSING.includes(status) : !LASTING.includes(status),
  };
}

/** Posts news once, and says what is to become of it. Its age is in seconds, and this attempt is counted. */
export async function post(
  { uuid, webhook, body }: News,
  { attempts, age }: { attempts: number; age: number },
): Promise<Reception> {
  const url = new URL(webhook);
  const answer = await send(url, {
    method: 'POST',
    redirect: 'manual',
    headers: { 'content-type': 'application/json', 'webhook-id': uuid },
    body,
  });
  // Cancelling a body that broke off rejects.
  if (answer instanceof Response) await answer.body?.cancel().catch(() => {});
  // The rest of a webhook's address is usually its secret.
  const fault = faultIn(answer, url.host);
  if (!fault) return { outcome: 'accepted' };
  const { failure, passes, asked } = fault;
  if (!passes) return { outcome: 'given up', failure };
  const backoff = Math.min(LONGEST_PAUSE_SECONDS, FIRST_PAUSE_SECONDS * 2 ** (attempts - 1));
  const seconds = Math.max(backoff, asked ?? 0);
  return age + seconds > LIFE_SECONDS
    ? { outcome: 'given up', failure: `${failure}; news is kept for ${duration(LIFE_SECONDS)}` }
    : { outcome: 'postponed', failure, seconds, asked };
}
