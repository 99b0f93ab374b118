import { groupRuns } from '../../history/group-runs.ts';
import type { Grouping, RunQuery } from '../../history/run-query.ts';
import { cursorAfter, mayListStarved, searchRuns, streamRuns } from '../../history/search-runs.ts';
import { LISTING_COLUMNS, SHORT_LISTING_COLUMNS } from '../../history/tables.ts';
import { capitalised } from '../../problem/messages.ts';
import { renderTable } from '../../render/render-table.ts';
import { type Column, fixed, showCost, tabulate } from '../../render/table.ts';
import { starvationWarnings, totalStarvation } from '../../research/analysis/starvation.ts';
import { STARVED_COLUMNS, tabulateMarked } from '../../research/reports/starved-columns.ts';
import type { Database } from '../../store/database.ts';
import type { RunGroup } from '../../store/history/aggregate-runs.ts';
import type { RunListing, Starvation, StarvedMark } from '../../store/run.ts';
import { type FormatFlags, TABLE_ROWS } from '../flags/output.ts';
import { keepHeapSmall } from '../small-heap.ts';
import { print, tell } from './print.ts';

type Flags = RunQuery & FormatFlags;

/** Settles once the reader has taken it; false if the reader has gone. */
const write = (text: string): Promise<boolean> =>
  new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));

const tellNext = (cursor: string | null): void =>
  void (cursor && tell(`There are more; add --after ${cursor}`));

function tellStarved(listed: (Starvation | StarvedMark)[]): void {
  for (const warning of starvationWarnings(listed)) tell(`Warning: ${warning}`);
}

export async function printRuns(db: Database, flags: Flags): Promise<void> {
  const { format } = flags;
  if (format !== 'json' && format !== 'csv') {
    const { items, next } = await searchRuns(db, { ...flags, limit: flags.limit ?? TABLE_ROWS });
    print(flags, { json: items, table: tabulateMarked(SHORT_LISTING_COLUMNS, items) });
    tellStarved(items);
    return tellNext(next);
  }
  keepHeapSmall();
  const marked = format === 'csv' && (await mayListStarved(db, flags));
  const columns = marked ? [...LISTING_COLUMNS, ...STARVED_COLUMNS] : LISTING_COLUMNS;
  const csv = (runs: RunListing[]): string => renderTable(tabulate(columns, runs), 'csv');
  const header = format === 'csv' ? csv([]) : '[';
  let last: RunListing | undefined;
  let starvation = totalStarvation([]);
  for await (const runs of streamRuns(db, flags)) {
    const text =
      format === 'csv'
        ? csv(runs).slice(header.length)
        : `${last ? ',' : ''}${JSON.stringify(runs).slice(1, -1)}`;
    if (!(await write(last ? text : header + text))) return;
    last = runs.at(-1);
    starvation = totalStarvation([starvation, ...runs]);
  }
  await write(`${last ? '' : header}${format === 'json' ? ']\n' : ''}`);
  tellStarved([starvation]);
  const after = last && flags.limit ? cursorAfter(last, flags) : undefined;
  if (after && (await searchRuns(db, { ...flags, after, limit: 1 })).items.length > 0)
    tellNext(after);
}

export async function printGroups(
  db: Database,
  flags: Flags,
  groupings: Grouping[],
): Promise<void> {
  const groups = await groupRuns(db, flags, groupings);
  const columns: Column<RunGroup>[] = [
    ...groupings.map((field) => ({
      field,
      title: field === 'solverVersion' ? 'Version' : capitalised(field),
    })),
    ...(groups.some(({ cooperating }) => cooperating)
      ? [{ title: 'Cooperating', field: 'cooperating' } as const]
      : []),
    { title: 'Runs', field: 'runs' },
    { title: 'Infeasible', field: 'infeasible' },
    { title: 'Best', field: 'best', show: showCost },
    { title: 'Mean', field: 'mean', show: fixed(2) },
    { title: 'Std dev', field: 'stddev', show: fixed(2) },
    { title: 'Mean gap (%)', field: 'meanGap', show: fixed(2) },
    { title: 'Mean time (s)', field: 'seconds', show: fixed(2) },
  ];
  print(flags, { json: groups, table: tabulateMarked(columns, groups) });
  tellStarved(groups);
}
