import type { JSX } from 'preact';
import type { PastStop } from '../../src/history/stops.ts';
import { STOP_COLUMNS } from '../../src/history/tables.ts';
import { tabulate } from '../../src/render/table.ts';
import { useApi } from '../api.ts';
import { DataTable } from '../parts/data-table.tsx';
import { type Field, Filters, useQuery } from '../parts/filters.tsx';
import { Empty, Heading, Loaded } from '../parts/states.tsx';

const FIELDS: Field[] = [
  { name: 'order', label: 'Order id' },
  { name: 'vehicle', label: 'Vehicle', hint: 'van-3' },
  { name: 'date', label: 'Date', type: 'date' },
];
const LIMIT = 1000;

export function StopsPage(): JSX.Element {
  const stops = useApi<PastStop[]>(
    `/api/stops?${new URLSearchParams({ ...Object.fromEntries(useQuery()), limit: `${LIMIT}` })}`,
  );
  return (
    <>
      <Heading title="Deliveries in past plans" />
      <Filters fields={FIELDS} />
      <Loaded from={stops}>
        {(found) =>
          found.length === 0 ? (
            <Empty title="No deliveries">
              Ids must match whole. A plan whose orders have no date counts under the day on which
              it was made.
            </Empty>
          ) : (
            <>
              {found.length === LIMIT && (
                <p class="note">These are the newest {LIMIT}; narrow the search for others.</p>
              )}
              <DataTable label="Deliveries" table={tabulate(STOP_COLUMNS, found)} />
            </>
          )
        }
      </Loaded>
    </>
  );
}
