import { setTimeout as sleep } from 'node:timers/promises';

const ATTEMPTS = 4;
const TIMEOUT_MS = 30_000;

/** Fetches, trying again after a network fault or a busy server. A user and password in the URL become a header. */
export async function request(address: URL, init: RequestInit = {}): Promise<Response> {
  const url = new URL(address);
  const headers = new Headers(init.headers);
  if (url.username) {
    const credentials = decodeURIComponent(`${url.username}:${url.password}`);
    headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
    url.username = url.password = '';
  }
  for (let attempt = 1; ; attempt++) {
    try {
      const response = await fetch(url, {
        ...init,
        headers,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      if ((response.status < 500 && response.status !== 429) || attempt === ATTEMPTS)
        return response;
      await response.body?.cancel();
    } catch (error) {
      const { cause, message } = error as Error & { cause?: NodeJS.ErrnoException };
      if (attempt === ATTEMPTS)
        throw new Error(`no answer from ${url.host} (${cause?.code ?? message})`);
    }
    await sleep(250 * 2 ** attempt);
  }
}
