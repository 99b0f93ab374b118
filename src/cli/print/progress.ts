import { Presets, SingleBar } from 'cli-progress';
import { describeError } from '../../connection/secrets.ts';
import { duration } from '../../problem/messages.ts';
import { waitForCampaign } from '../../producer/wait.ts';
import { showCost } from '../../render/table.ts';
import type { Database } from '../../store/database.ts';
import { NEEDS_NEWER_WORKER } from '../../store/level.ts';
import {
  roundsAsTrials,
  type TeamProgress,
  type TrialCounts,
  unfinished,
} from '../../store/trials/count-trials.ts';
import { tell } from './print.ts';

/** The cost comes first, as a narrow terminal cuts the line short. */
function briefly({ instance, round, rounds, cost }: TeamProgress): string {
  return `${cost === null ? '' : `best ${showCost(cost)}, `}round ${round}/${rounds}, ${instance}`;
}

/** Waits for a campaign, with a bar on stderr if that is a terminal. */
export async function waitWithProgress(
  db: Database,
  campaign: number,
  signal?: AbortSignal,
  onCombining?: () => void,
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
  let notice: string | undefined;

  /** Says each change for the worse once, above the bar. */
  const note = (text: string | undefined): void => {
    if (text && !notice) {
      if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
      tell(text);
    }
    notice = text;
  };
  const onOutage = (error: unknown): void =>
    note(`Cannot reach Postgres (${describeError(error)}); still waiting.`);
  const onOutdated = (): void => note(`Waiting: ${NEEDS_NEWER_WORKER}.`);
  const onProgress = (counts: TrialCounts, workerAlive: boolean): void => {
    note(
      workerAlive
        ? undefined
        : `No worker is alive. Start one with "gannet worker", or use "gannet run --resume ${campaign}".`,
    );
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
    if (unfinished(counts) === 0) onCombining?.();
    const left = finishAt ? `${duration(Math.max(1, finishAt - now) / 1000)} left` : 'starting';
    const [team] = counts.teams;
    const stage = counts.racing ? 'racing' : unfinished(counts) === 0 ? 'combining' : left;
    bar.setTotal(counts.trials);
    bar.update(ended + roundsAsTrials(counts), { left: team ? briefly(team) : stage });
  };
  try {
    await waitForCampaign(db, campaign, { onProgress, onOutdated, onOutage, signal });
  } finally {
    bar.stop();
  }
}
