import type { JSX } from 'preact';
import {
  hasEnded,
  roundsAsTrials,
  type TrialCounts,
  unfinished,
} from '../../src/store/trials/count-trials.ts';

function stateOf(counts: TrialCounts): string {
  if (!hasEnded(counts))
    return counts.running + counts.done + counts.teams.length > 0 ? 'running' : 'queued';
  if (counts.failed > 0) return 'failed';
  return counts.cancelled > 0 ? 'cancelled' : 'done';
}

export function Progress({ counts }: { counts: TrialCounts }): JSX.Element {
  const { trials, done, failed } = counts;
  const state = stateOf(counts);
  return (
    <span class="progress">
      <span class={`badge ${state}`}>{state === 'failed' ? `${failed} failed` : state}</span>
      <progress
        max={trials || 1}
        value={hasEnded(counts) ? done : trials - unfinished(counts) + roundsAsTrials(counts)}
        aria-label="Trials ended"
      />
      <span>
        {done} of {trials} trials
      </span>
    </span>
  );
}
