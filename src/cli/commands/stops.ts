import { Option } from 'commander';
import type { StopQuery } from '../../history/stops.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { campaignOption } from '../flags/campaign.ts';
import { type FormatFlags, formatOption, limitOption, TABLE_ROWS } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';

export const stops = defineCommand({
  name: 'stops',
  description: 'search past plans by order, vehicle and date',
  examples: ['--vehicle van-3 --date tuesday', '--order 0042'],
  options: [
    new Option('--order <id>', 'only this order'),
    new Option('--vehicle <id>', 'only this vehicle'),
    new Option('--date <day>', 'only this day: 2027-01-31, yesterday or tuesday'),
    campaignOption,
    limitOption,
    formatOption,
    ...serverOptions,
  ],
}).action(async (flags: StopQuery & FormatFlags & ServerFlags) => {
  const { tabulate } = await import('../../render/table.ts');
  const { searchStops } = await import('../../history/stops.ts');
  const { STOP_COLUMNS } = await import('../../history/tables.ts');
  const { print, tell } = await import('../print/print.ts');
  const limit = flags.limit ?? (['json', 'csv'].includes(flags.format) ? Infinity : TABLE_ROWS);
  const found = await connected(flags, ({ db }) => searchStops(db, { ...flags, limit: limit + 1 }));
  const shown = found.slice(0, limit);
  print(flags, { json: shown, table: tabulate(STOP_COLUMNS, shown) });
  if (found.length > limit) tell('There are more; raise --limit.');
});
