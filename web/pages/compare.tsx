import type { JSX } from 'preact';
import { Notice } from '../../src/render/components/notice.tsx';
import type { Comparison } from '../../src/research/analysis/compare.ts';
import { comparisonSections } from '../../src/research/reports/comparison-sections.ts';
import { useApi } from '../api.ts';
import { Sections } from '../parts/data-table.tsx';
import { Filters, useQuery } from '../parts/filters.tsx';
import { Empty, Heading, Loaded } from '../parts/states.tsx';

const FIELDS = [
  { name: 'a', label: 'A, the baseline', hint: 'id or name' },
  { name: 'b', label: 'B', hint: 'id or name' },
];

function Compared({ query }: { query: URLSearchParams }): JSX.Element {
  return (
    <Loaded from={useApi<Comparison>(`/api/comparison?${query}`)}>
      {(comparison) => (
        <>
          <p class="subtitle">
            <span class={`badge ${comparison.regression ? 'failed' : 'done'}`}>
              {comparison.regression ? 'Regression' : 'No regression'}
              {comparison.overall.some(({ caveat }) => caveat) && ', but with starved runs'}
            </span>
          </p>
          <Notice kind="warning" lines={comparison.warnings} />
          <Sections sections={comparisonSections(comparison).reverse()} />
        </>
      )}
    </Loaded>
  );
}

export function ComparePage(): JSX.Element {
  const query = useQuery();
  return (
    <>
      <Heading title="Compare two campaigns" />
      <Filters fields={FIELDS} action="Compare" />
      {query.has('a') && query.has('b') ? (
        <Compared query={query} />
      ) : (
        <Empty title="Name two campaigns">
          Their runs on the same instances are paired by seed.
        </Empty>
      )}
    </>
  );
}
