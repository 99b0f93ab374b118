import type { JSX } from 'preact';
import { Link } from 'wouter-preact';
import type { Page } from '../../src/history/run-query.ts';
import { SHORT_LISTING_COLUMNS } from '../../src/history/tables.ts';
import { tabulateMarked } from '../../src/research/reports/starved-columns.ts';
import type { RunListing } from '../../src/store/run.ts';
import { useApi } from '../api.ts';
import { DataTable } from '../parts/data-table.tsx';
import { type Field, Filters, useQuery } from '../parts/filters.tsx';
import { StarvedNotice } from '../parts/starved-notice.tsx';
import { Empty, Heading, Loaded } from '../parts/states.tsx';

const FIELDS: Field[] = [
  { name: 'instance', label: 'Instance', hint: 'X-n1*' },
  { name: 'campaign', label: 'Campaign', hint: 'id or name' },
  { name: 'algorithm', label: 'Algorithm', hint: 'ruin-recreate' },
  { name: 'parameter', label: 'Parameter', hint: 'removals=8' },
  { name: 'tag', label: 'Tag' },
  { name: 'solverVersion', label: 'Solver version' },
  { name: 'since', label: 'From', type: 'date' },
  { name: 'until', label: 'To', type: 'date' },
  { name: 'maxGap', label: 'Gap up to (%)', type: 'number' },
  {
    name: 'feasible',
    label: 'Feasible',
    choices: [
      ['', 'Either'],
      ['true', 'Yes'],
      ['false', 'No'],
    ],
  },
  {
    name: 'sort',
    label: 'Order',
    choices: [
      ['', 'Newest'],
      ['cost', 'Lowest cost'],
      ['gap', 'Lowest gap'],
      ['seconds', 'Quickest'],
    ],
  },
];

export function RunsPage(): JSX.Element {
  const query = useQuery();
  const page = useApi<Page<RunListing>>(`/api/runs?${query}`);
  const from = (cursor: string): string =>
    `/runs?${new URLSearchParams([...[...query].filter(([name]) => name !== 'after'), ['after', cursor]])}`;
  return (
    <>
      <Heading title="Runs" />
      <Filters fields={FIELDS} />
      <Loaded from={page}>
        {({ items, next }) =>
          items.length === 0 ? (
            <Empty title="No runs">
              {query.size > 0
                ? 'None matches these filters. In a name, * stands for anything.'
                : 'Each finished trial is listed here.'}
            </Empty>
          ) : (
            <>
              <StarvedNotice among={items} />
              <DataTable label="Runs" table={tabulateMarked(SHORT_LISTING_COLUMNS, items)} />
              {next && (
                <p>
                  <Link class="button" href={from(next)}>
                    Next page
                  </Link>
                </p>
              )}
            </>
          )
        }
      </Loaded>
    </>
  );
}
