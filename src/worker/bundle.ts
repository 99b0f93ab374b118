// Waking a solver's process costs as much as a tiny trial, so those go to it several at a time.
import type { Outcome, Trial } from '../solvers/run-trial.ts';
import type { Slot } from './slot.ts';

export interface Bundled {
  trial: Trial;
  signal: AbortSignal;
}

/** Undefined if any of them fails or is stopped. Each must then be run alone, to learn which. */
export async function solveBundle(slot: Slot, bundle: Bundled[]): Promise<Outcome[] | undefined> {
  if (bundle.some(({ signal }) => signal.aborted)) return undefined;
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  for (const { signal } of bundle) signal.addEventListener('abort', abort);
  try {
    return await slot.solveAll?.(
      bundle.map(({ trial }) => trial),
      stop.signal,
    );
  } catch {
    return undefined;
  } finally {
    for (const { signal } of bundle) signal.removeEventListener('abort', abort);
  }
}
