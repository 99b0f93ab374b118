import { type Column, type Table, tabulate } from '../../render/table.ts';
import type { Starvation, StarvedMark } from '../../store/run.ts';
import { showShare } from '../analysis/starvation.ts';

type Marked = Partial<Starvation | StarvedMark>;

export const STARVED_COLUMNS: Column<Marked>[] = [
  { title: 'Starved', field: 'starved' },
  { title: 'Core share', field: 'starvedCoreShare', show: showShare },
];

/** If any run was starved, two more columns say so. They come last, so that no column of a CSV file moves. */
export function tabulateMarked<Row extends Marked>(columns: Column<Row>[], rows: Row[]): Table {
  return tabulate(
    rows.some(({ starved }) => starved) ? [...columns, ...STARVED_COLUMNS] : columns,
    rows,
  );
}
