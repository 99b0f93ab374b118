import { type Column, fixed, showCost, type Table } from '../../render/table.ts';
import type { ResultRow } from '../../store/result-row.ts';
import { comparesConfigurations } from '../analysis/compares-configurations.ts';
import { tabulateMarked } from './starved-columns.ts';

/** The paper's table. Unless `everyColumn` is set, it leaves out those that would say nothing. */
export function resultsTable(
  rows: ResultRow[],
  { everyColumn = false, bestRun = false } = {},
): Table {
  const when = (needed: boolean, column: Column<ResultRow>): Column<ResultRow>[] =>
    needed || everyColumn ? [column] : [];
  const any = (field: keyof ResultRow): boolean => rows.some((row) => row[field]);
  return tabulateMarked(
    [
      { title: 'Instance', field: 'instance' },
      ...when(false, { title: 'Algorithm', field: 'algorithm' }),
      ...when(comparesConfigurations(rows), { title: 'Configuration', field: 'configuration' }),
      { title: 'Trials', field: 'trials' },
      ...(any('cooperating') ? [{ title: 'Cooperating', field: 'cooperating' } as const] : []),
      { title: 'Best OF', field: 'best', show: showCost },
      { title: 'Mean', field: 'mean', show: fixed(2) },
      { title: 'Std dev', field: 'stddev', show: fixed(2) },
      { title: 'Mean time (s)', field: 'seconds', show: fixed(2) },
      { title: 'Best known', field: 'bks', show: showCost },
      { title: 'Gap (%)', field: 'gap', show: fixed(2) },
      ...when(
        rows.some(({ combined }) => combined !== null),
        { title: 'Combined', field: 'combined', show: showCost },
      ),
      ...when(any('resumed'), { title: 'Resumed', field: 'resumed' }),
      ...when(any('infeasible'), { title: 'Infeasible', field: 'infeasible' }),
      ...when(any('failed'), { title: 'Failed', field: 'failed' }),
      ...when(any('misstated'), { title: 'Misstated', field: 'misstated' }),
      ...when(bestRun, { title: 'Best run', field: 'bestRun' }),
    ],
    rows,
  );
}
