import { Option } from 'commander';
import type { TableFormat } from '../../render/render-table.ts';
import { notNegative, oneOf, wholeNumber } from './values.ts';

export interface FormatFlags {
  format: TableFormat | 'json';
}
export const formatsOption = (more: readonly string[]): Option =>
  oneOf(new Option('--format <format>', 'how to print the result'), [
    'table',
    'json',
    'csv',
    'markdown',
    'latex',
    ...more,
  ]).default('table');
export const formatOption = formatsOption([]);

/** Enough for a screen or two. JSON and CSV are read by programs, which expect every row. */
export const TABLE_ROWS = 100;
export const limitOption = new Option(
  '--limit <n>',
  `at most this many (default: ${TABLE_ROWS}; all in JSON and CSV)`,
).argParser(wholeNumber(1));
export interface OutFlags {
  out?: string;
  force?: boolean;
}

export const forceOption = new Option(
  '--force',
  'let --out replace a file that Gannet did not write, or a better solution',
);
export const outOption = (description: string): Option => new Option('--out <folder>', description);

export interface ReportFlags extends OutFlags {
  format: FormatFlags['format'] | 'html';
  statistics?: boolean;
  targetGap: number;
}
export const reportOptions = [
  outOption("write report.html, its tables and figures, and each instance's best routes here"),
  forceOption,
  formatsOption(['html']),
  new Option('--statistics', "also print each instance's intervals, times to target and tests"),
  new Option('--target-gap <percent>', 'the gap that the time to target is for')
    .argParser(notNegative)
    .default(1),
];
