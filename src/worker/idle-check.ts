import type { Logger } from 'pino';
import type { Lease } from './lease.ts';
import type { Slots } from './slots.ts';
import type { TrialRunner } from './trial-runner.ts';

/** Gives a check to repeat. A trial that is only passed on is no work, and an outage is no idleness. */
export function idleCheck(
  seconds: number,
  { runner, slots, lease, log }: { runner: TrialRunner; slots: Slots; lease: Lease; log: Logger },
  leave: () => void,
): () => Promise<void> {
  let busyAt = performance.now();
  const note = (): void => {
    busyAt = performance.now();
  };
  runner.on('ended', (ending) => ending === 'stopped' || note());
  return async () => {
    if (slots.busy > 0 || !lease.held) note();
    if (performance.now() - busyAt < 1000 * seconds) return;
    log.info({ seconds }, 'idle, so leaving');
    leave();
  };
}
