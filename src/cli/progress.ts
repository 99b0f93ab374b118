import { Presets, SingleBar } from 'cli-progress';
import { waitForCampaign } from '../producer/wait.ts';
import { type TrialCounts, unfinished } from '../store/count-trials.ts';
import type { Database } from '../store/database.ts';

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Waits for a campaign, with a bar on stderr if that is a terminal. */
export async function waitWithProgress(
  db: Database,
  campaign: number,
  signal?: AbortSignal,
): Promise<void> {
  const bar = new SingleBar(
    {
      format: `Campaign ${campaign}  {bar}  {value}/{total} trials  {left}`,
      barsize: 24,
      clearOnComplete: true,
      linewrap: true,
    },
    Presets.shades_classic,
  );
  const began = performance.now();
  let endedBefore: number | undefined;
  let finishAt: number | undefined;
  let endedLast = 0;

  const onProgress = (counts: TrialCounts): void => {
    const ended = counts.trials - unfinished(counts);
    const now = performance.now();
    if (endedBefore === undefined) {
      endedBefore = ended;
      bar.start(counts.trials, ended, { left: '' });
    } else if (ended > endedLast) {
      // Estimated as trials end and counted down in between, so that it does not creep upwards.
      finishAt = now + ((now - began) * unfinished(counts)) / (ended - endedBefore);
    }
    endedLast = ended;
    const left = finishAt ? `${duration(Math.max(1, finishAt - now) / 1000)} left` : 'starting';
    bar.update(ended, { left });
  };
  try {
    await waitForCampaign(db, campaign, { onProgress, signal });
  } finally {
    bar.stop();
  }
}
