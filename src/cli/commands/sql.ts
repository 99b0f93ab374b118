import { Option } from 'commander';
import { InputError } from '../../problem/input-error.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { wholeNumber } from '../flags/values.ts';
import { onStopSignals } from '../signals.ts';

type Flags = FormatFlags & ServerFlags & { share?: boolean; timeout: number };

export const sql = defineCommand({
  name: 'sql',
  description: 'run a read-only query on the history views',
  examples: ['"SELECT instance, cost FROM history_bests"', '--share'],
  options: [
    new Option(
      '--share',
      'print a read-only URL of the embedded Postgres for psql or pandas, and keep it up until Ctrl-C',
    ),
    new Option('--timeout <seconds>', 'stop a query after this long')
      .argParser(wholeNumber(1, 86_400))
      .default(30),
    formatOption,
    ...serverOptions,
  ],
})
  .argument('[query]', 'one statement')
  .action(async (query: string | undefined, flags: Flags) => {
    if (Boolean(query?.trim()) === Boolean(flags.share))
      throw new InputError('give a query, or else --share');
    const { readSettings } = await import('../../connection/settings.ts');
    const { readOnlySql } = await import('../../history/read-only-sql.ts');
    const { print, tell } = await import('../print/print.ts');
    if (flags.share && readSettings(flags).databaseUrl)
      throw new InputError(
        '--share is for the embedded Postgres; give DATABASE_URL to your tool itself',
      );
    await connected(flags, async (connection) => {
      if (query) return print(flags, await readOnlySql(connection, query, flags.timeout));
      const { readerUrl } = await import('../../history/reader-url.ts');
      const url = await readerUrl(connection, flags.timeout);
      const stopped = new Promise((resolve) => onStopSignals(resolve));
      process.stdout.write(`${url}\n`);
      tell('This URL holds a password, which can only read. Ctrl-C stops the database.');
      await stopped;
    });
  });
