import type { JSX } from 'preact';
import { capitalised } from '../../src/problem/messages.ts';
import type { Desk } from './desk.ts';
import { describeTarget } from './slots.ts';

function statusOf({ carry, remark, optimising, question, pending, outcome }: Desk): string {
  if (carry?.by === 'keys')
    return `Moving ${carry.stop.order}. ${describeTarget(carry.target)}. Space drops it, and Escape puts it back.`;
  if (question) return 'Not saved yet.';
  if (optimising) return 'Optimising all that is not locked…';
  return remark || (pending > 0 ? 'Saving…' : outcome);
}

/** What is happening, for the eye and for a screen reader. */
export function StatusLine({ desk }: { desk: Desk }): JSX.Element {
  const status = statusOf(desk);
  return (
    <>
      <div class="status">
        {desk.optimising && <progress aria-label="Optimising" />}
        <p role="status" title={status}>
          {status}
        </p>
      </div>
      {desk.faults.length > 0 && (
        <div class="notice error fault" role="alert">
          <strong>The edit was not saved.</strong>
          {desk.faults.map((fault, at) => (
            <p key={at}>{capitalised(fault)}</p>
          ))}
          <button type="button" onClick={desk.dismissFaults}>
            Dismiss
          </button>
        </div>
      )}
    </>
  );
}
