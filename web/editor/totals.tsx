import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Summary, summarise } from '../../src/planning/outputs/tables.ts';
import type { Plan } from '../../src/planning/plan-fields.ts';

const TOTALS = [
  ['Cost', 'cost', 2],
  ['Kilometres', 'distance_km', 1],
  ['Hours', 'hours', 1],
  ['Waiting', 'wait_hours', 1],
  ['Vehicles', 'vehicles', 0],
  ['Unassigned', 'unassigned', 0],
] as const satisfies [title: string, field: keyof Summary, digits: number][];

/** Of a figure of which less is better. */
export function Change({ by, digits }: { by: number; digits: number }): JSX.Element | null {
  const size = Math.abs(by).toFixed(digits);
  if (Number(size) === 0) return null;
  return <small class={by > 0 ? 'bad' : 'good'}>{(by > 0 ? '+' : '−') + size}</small>;
}

/** With what the last edit did to them. */
export function Totals({ plan, before = plan }: { plan: Plan; before?: Plan }): JSX.Element {
  const [now, then] = useMemo(() => [plan, before].map(summarise), [plan, before]);
  return (
    <dl class="totals">
      {TOTALS.map(([title, field, digits]) => (
        <div key={field}>
          <dt>{title}</dt>
          <dd>
            {now[field].toFixed(digits)} <Change by={now[field] - then[field]} digits={digits} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
