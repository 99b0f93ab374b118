import { tabulate } from '../analysis/table.ts';
import type { Receipt } from '../producer/submit.ts';
import type { FormatFlags } from './flags.ts';
import { print } from './print.ts';

/** How many of a campaign's trials a command has touched. */
export function printReceipt(flags: FormatFlags, receipt: Receipt, lines: string[]): void {
  const table = tabulate(
    [
      { title: 'Campaign', field: 'campaign' },
      { title: 'Trials', field: 'trials' },
    ],
    [receipt],
  );
  print(flags, { json: receipt, table, lines });
}
