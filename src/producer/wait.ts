import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../store/database.ts';
import { countTrials, hasEnded, type TrialCounts } from '../store/trials/count-trials.ts';
import { withRetry } from '../store/with-retry.ts';
import { anyWorkerAlive, onlyOutdatedWorkers } from '../store/workers/read-workers.ts';

export interface Watch {
  onProgress?: (counts: TrialCounts, workerAlive: boolean) => void;
  /** Hears, once, that the live workers are all too old for the campaign. */
  onOutdated?: () => void;
  onOutage?: (error: unknown) => void;
  /** Ends the wait early. */
  signal?: AbortSignal;
}

/** Polls Postgres, which knows every trial's state even when the queue has lost it. */
export async function waitForCampaign(
  db: Database,
  campaignId: number,
  { onProgress, onOutdated, onOutage, signal }: Watch = {},
): Promise<void> {
  const look = (): Promise<[TrialCounts, boolean]> =>
    Promise.all([countTrials(db, campaignId), anyWorkerAlive(db)]);
  try {
    for (let told = false; ; ) {
      const [counts, workerAlive] = await withRetry(db, look, { signal, onRetry: onOutage });
      if (hasEnded(counts)) return;
      onProgress?.(counts, workerAlive);
      if (onOutdated && !told && workerAlive && counts.running === 0) {
        told = await withRetry(db, () => onlyOutdatedWorkers(db, campaignId), { signal });
        if (told) onOutdated();
      }
      // Counting a large campaign takes longer, so ask less often.
      await sleep(Math.min(5000, 100 + counts.trials / 50), undefined, { signal });
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}
