import type { JSX } from 'preact';
import { Link } from 'wouter-preact';
import type { InstanceResult } from '../../src/history/bests.ts';
import { BEST_COLUMNS } from '../../src/history/tables.ts';
import { type Column, fixed, showCost } from '../../src/render/table.ts';
import { type Chart, lineChart } from '../../src/research/reports/charts.ts';
import { tabulateMarked } from '../../src/research/reports/starved-columns.ts';
import type { BestRun } from '../../src/store/run.ts';
import { useApi } from '../api.ts';
import { DataTable } from '../parts/data-table.tsx';
import { Figures } from '../parts/figure.tsx';
import { Filters, useQuery } from '../parts/filters.tsx';
import { StarvedNotice } from '../parts/starved-notice.tsx';
import { Empty, Heading, Loaded } from '../parts/states.tsx';

export function InstancesPage(): JSX.Element {
  const name = useQuery().get('instance');
  const bests = useApi<BestRun[]>(
    `/api/bests?${new URLSearchParams(name ? { instance: `*${name}*` } : {})}`,
  );
  return (
    <>
      <Heading title="The best run on each instance" />
      <Filters fields={[{ name: 'instance', label: 'Name contains' }]} />
      <Loaded from={bests}>
        {(found) =>
          found.length === 0 ? (
            <Empty title="No instances">One is listed here once it has a feasible run.</Empty>
          ) : (
            <>
              <StarvedNotice among={found} />
              <DataTable
                label="Instances"
                table={tabulateMarked(BEST_COLUMNS, found)}
                cells={{
                  instance: (row) => (
                    <Link href={`/instances/${found[row].instanceHash}`}>
                      {found[row].instance}
                    </Link>
                  ),
                }}
              />
            </>
          )
        }
      </Loaded>
    </>
  );
}

const COLUMNS: Column<InstanceResult>[] = [
  { title: 'Submitted', field: 'createdAt' },
  { title: 'Campaign', field: 'campaign' },
  { title: 'Name', field: 'name' },
  { title: 'Configuration', field: 'configuration' },
  { title: 'Runs', field: 'runs' },
  { title: 'Best OF', field: 'best', show: showCost },
  { title: 'Mean', field: 'mean', show: fixed(2) },
  { title: 'Gap (%)', field: 'gap', show: fixed(2) },
  { title: 'Best run', field: 'bestRun' },
];

function overTime(results: InstanceResult[]): Chart {
  const bests = new Map<number, number>();
  for (const { createdAt, best } of results.toReversed()) {
    const time = Date.parse(createdAt);
    if (best !== null) bests.set(time, Math.min(best, bests.get(time) ?? Infinity));
  }
  let record = Infinity;
  const records = [...bests].map(([time, best]): [number, number] => {
    record = Math.min(record, best);
    return [time, record];
  });
  const scales = {
    x: { type: 'time', label: null, ticks: 5, inset: 14 },
    y: { label: 'Objective', ticks: 5, tickFormat: '~s', inset: 10 },
  } as const;
  return lineChart(
    'history',
    'The best objective, campaign by campaign.',
    [
      ["The campaign's best", [...bests]],
      ['The best so far', records],
    ],
    scales,
    'points',
  );
}

export function InstancePage({ hash }: { hash: string }): JSX.Element {
  return (
    <Loaded from={useApi<InstanceResult[]>(`/api/instances/${encodeURIComponent(hash)}`)}>
      {(results) => (
        <>
          <Heading title={results[0].instance}>
            <Link
              class="button"
              href={`/runs?${new URLSearchParams({ instance: results[0].instance, sort: 'cost' })}`}
            >
              Runs
            </Link>
          </Heading>
          {results[0].bks !== null && (
            <p class="subtitle">The best-known cost is {results[0].bks}.</p>
          )}
          <StarvedNotice among={results} />
          <Figures charts={[overTime(results)]} />
          <DataTable label="Results over time" table={tabulateMarked(COLUMNS, results)} />
        </>
      )}
    </Loaded>
  );
}
