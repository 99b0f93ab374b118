import { Option } from 'commander';
import { InputError } from '../../problem/input-error.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { onStopSignals } from '../signals.ts';

export const sql = defineCommand({
  name: 'sql',
  description: 'run a read-only query on the history views',
  examples: ['"SELECT instance, cost FROM history_bests"', '--share'],
  options: [
    new Option(
      '--share',
      "print the embedded Postgres's URL for psql or pandas, and keep it up until Ctrl-C",
    ),
    formatOption,
    ...serverOptions,
  ],
})
  .argument('[query]', 'one statement')
  .action(
    async (query: string | undefined, flags: FormatFlags & ServerFlags & { share?: boolean }) => {
      if (Boolean(query?.trim()) === Boolean(flags.share))
        throw new InputError('give a query, or else --share');
      const { readSettings } = await import('../../connection/settings.ts');
      const { readOnlySql } = await import('../../history/read-only-sql.ts');
      const { print, tell } = await import('../print/print.ts');
      if (flags.share && readSettings(flags).databaseUrl)
        throw new InputError(
          '--share is for the embedded Postgres; give DATABASE_URL to your tool itself',
        );
      await connected(flags, async ({ queueAddress: { databaseUrl } }) => {
        if (query) return print(flags, await readOnlySql(databaseUrl, query));
        const stopped = new Promise((resolve) => onStopSignals(resolve));
        process.stdout.write(`${databaseUrl}\n`);
        tell('This URL holds the password. Ctrl-C stops the database.');
        await stopped;
      });
    },
  );
