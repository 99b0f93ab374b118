import { setTimeout as sleep } from 'node:timers/promises';
import { countTrials, type TrialCounts, unfinished } from '../store/count-trials.ts';
import type { Database } from '../store/database.ts';

export interface Watch {
  onProgress?: (counts: TrialCounts) => void;
  /** Ends the wait early. */
  signal?: AbortSignal;
}

/** Polls Postgres, which knows every trial's state even when the queue has lost it. */
export async function waitForCampaign(
  db: Database,
  campaignId: number,
  { onProgress, signal }: Watch = {},
): Promise<void> {
  while (!signal?.aborted) {
    const counts = await countTrials(db, campaignId);
    onProgress?.(counts);
    if (unfinished(counts) === 0) return;
    // Counting a large campaign takes longer, so ask less often.
    const pause = Math.min(2000, 100 + counts.trials / 100);
    await sleep(pause, undefined, { signal }).catch(() => undefined);
  }
}
