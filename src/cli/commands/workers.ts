import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

export const workers = defineCommand({
  name: 'workers',
  description: 'list the live workers and their trials',
  examples: ['--format json'],
  options: [shared.formatOption, ...shared.serverOptions],
}).action(async (flags: shared.FormatFlags & shared.ServerFlags) => {
  const { workersTable } = await import('../../analysis/workers-table.ts');
  const { readWorkers } = await import('../../store/read-workers.ts');
  const { print } = await import('../print.ts');
  const live = await connected(flags, ({ db }) => readWorkers(db));
  const table = workersTable(live);
  print(flags, {
    json: live,
    table,
    lines: live.length === 0 ? ['No worker is alive.'] : undefined,
  });
});
