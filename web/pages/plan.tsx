import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useLocation } from 'wouter-preact';
import type { Preview } from '../../src/planning/preview.ts';
import { Notice } from '../../src/render/components/notice.tsx';
import { post } from '../api.ts';
import { Input } from '../parts/filters.tsx';
import { Heading } from '../parts/states.tsx';
import { DropZone, encoded } from '../planning/drop-zone.tsx';
import { inFormWords, OPTIONS, optionsIn } from '../planning/plan-options.ts';
import {
  type Corrections,
  choicesOf,
  noCorrections,
  SheetPreview,
} from '../planning/sheet-preview.tsx';

const NOTHING_READ: Preview = { sheets: [], days: [], errors: [], warnings: [], notes: [] };

/** Undefined until both sheets are chosen. */
async function requestIn(
  form: HTMLFormElement,
  corrections: Corrections,
): Promise<object | undefined> {
  const files = ['orders', 'fleet'].map((name) => new FormData(form).get(name) as File);
  if (files.some(({ name }) => !name)) return undefined;
  const [orders, fleet] = await Promise.all(files.map(encoded));
  const routes = new FormData(form).get('ownRoutes') as File;
  const [options, { columns, ignoreColumns }] = [optionsIn(form), choicesOf(corrections)];
  const name = orders.name.replace(/\.\w+$/, '');
  return {
    name,
    ...options,
    columns: { ...options.columns, ...columns },
    ignoreColumns,
    orders,
    fleet,
    ownRoutes: routes.name ? await encoded(routes) : undefined,
  };
}

export function PlanPage(): JSX.Element {
  const [, navigate] = useLocation();
  const form = useRef<HTMLFormElement>(null);
  /** Counts the checks, so that a slow answer does not replace a later one. */
  const checks = useRef(0);
  const [busy, setBusy] = useState(false);
  const [preview, setPreview] = useState(NOTHING_READ);
  const [corrections, setCorrections] = useState(noCorrections);
  const { errors, warnings } = preview;
  const fail = (error: Error): void =>
    setPreview({ ...NOTHING_READ, errors: error.message.split('\n') });

  async function check(
    chosen: Corrections,
  ): Promise<[request: object, found: Preview] | undefined> {
    const turn = ++checks.current;
    const request = form.current && (await requestIn(form.current, chosen));
    if (!request) return undefined;
    const found = await post<Preview>('/api/plans/check', request);
    if (turn === checks.current) setPreview(found);
    return [request, found];
  }

  const correct = (chosen: Corrections): void => {
    setCorrections(chosen);
    check(chosen).catch(fail);
  };
  const picked = (sheet: keyof Corrections) => (): void => {
    setPreview(NOTHING_READ);
    correct({ ...corrections, [sheet]: new Map() });
  };

  async function plan(): Promise<void> {
    const [request, found] = (await check(corrections)) ?? [];
    // An unused column may be a rule, so the planner sees each warning once before it goes on.
    if (
      !found ||
      found.errors.length > 0 ||
      found.warnings.some((text) => !warnings.includes(text))
    )
      return;
    navigate(`/campaigns/${(await post<{ campaign: number }>('/api/plans', request)).campaign}`);
  }

  const submit = (event: Event): void => {
    event.preventDefault();
    setBusy(true);
    plan()
      .catch(fail)
      .finally(() => setBusy(false));
  };
  const warned = warnings.length > 0 && errors.length === 0;
  return (
    <form ref={form} onSubmit={submit}>
      <Heading title="Plan a day's orders" />
      <div class="figures">
        <DropZone
          name="orders"
          title="Orders"
          needs="a position for each stop, or an address if the server has a map"
          onPick={picked('orders')}
        />
        <DropZone
          name="fleet"
          title="Fleet"
          needs="each vehicle's capacity and depot"
          onPick={picked('fleet')}
        />
        <DropZone
          name="ownRoutes"
          title="Your own routes, to compare (optional)"
          needs="a vehicle and an order on each row, in driving sequence"
          optional
          onPick={picked('routes')}
        />
      </div>
      <details class="card" onChange={() => correct(corrections)}>
        <summary>Options</summary>
        <div class="fields">
          {OPTIONS.map((field) => (
            <Input key={field.name} {...field} />
          ))}
        </div>
      </details>
      <Notice
        kind="error"
        title="Correct these, and choose the sheet again"
        lines={errors.map(inFormWords)}
      />
      <Notice
        kind="warning"
        title="Check what was assumed or passed over"
        lines={warnings.map(inFormWords)}
      />
      <p>
        <button type="submit" class="primary" disabled={busy}>
          {busy ? 'Checking the sheets…' : warned ? 'Plan anyway' : 'Plan the routes'}
        </button>
      </p>
      <SheetPreview preview={preview} corrections={corrections} onCorrect={correct} />
    </form>
  );
}
