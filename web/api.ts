import { useCallback, useEffect, useState } from 'preact/hooks';

/** The server's own words, with the rest of its answer. */
export class Refusal extends Error {
  readonly status: number;
  readonly body: unknown;

  constructor(status: number, body: { error: string }) {
    super(body.error);
    this.status = status;
    this.body = body;
  }
}

export async function call<Answer>(path: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(path, init).catch(() => {
    throw new Error('The server does not answer. Is "gannet serve" still running?');
  });
  const body = await response
    .json()
    .catch(() => ({ error: `The server answered ${response.status}.` }));
  if (!response.ok) throw new Refusal(response.status, body);
  return body;
}

export function post<Answer>(path: string, body?: object): Promise<Answer> {
  const content = body && {
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
  return call(path, { method: 'POST', ...content });
}

export interface Remote<Answer> {
  data?: Answer;
  error?: string;
  reload(): void;
}

/** Fetches, and again every `seconds` while the tab is in view. The old answer stays until the new one is in. */
export function useApi<Answer>(path: string, seconds?: number): Remote<Answer> {
  const [state, setState] = useState<{ path: string; data?: Answer; error?: string }>();
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((last) => last + 1), []);
  useEffect(() => {
    let wanted = true;
    let timer: number | undefined;
    const again = (): void => {
      if (wanted && seconds)
        timer = window.setTimeout(() => (document.hidden ? again() : reload()), 1000 * seconds);
    };
    void call<Answer>(path)
      .then(
        (data) => ({ data }),
        (error: Error) => ({ error: error.message }),
      )
      .then((result) => wanted && setState({ path, ...result }))
      .then(again);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [path, seconds, round, reload]);
  return { ...(state?.path === path && state), reload };
}
