import type { JSX } from 'preact';
import type { PlanException } from '../../src/planning/plan-fields.ts';
import { plural } from '../../src/problem/messages.ts';
import type { Desk } from './desk.ts';
import { ExceptionIcon } from './icons.tsx';

/** The rules that the plan breaks. Each leads to its stop or vehicle. */
export function ExceptionsPane({
  desk: { board, lanes, select },
}: {
  desk: Desk;
}): JSX.Element | null {
  const { exceptions } = board.plan;
  if (exceptions.length === 0) return null;
  const show = ({ vehicle, order, stop }: PlanException): void => {
    const found = lanes.find((lane) => lane.vehicle === vehicle)?.stops[(stop ?? 0) - 1];
    select({ vehicle, stop: found ?? (order === null ? undefined : { order }) });
  };
  return (
    <section class="pane exceptions" aria-label="Exceptions">
      <h2 class="top">{plural(exceptions.length, 'exception')}</h2>
      <ul class="scrolls">
        {exceptions.map((exception, at) => (
          <li key={at}>
            <button type="button" onClick={() => show(exception)}>
              <ExceptionIcon /> {exception.message}
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
