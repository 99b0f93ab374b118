import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

export const workers = defineCommand({
  name: 'workers',
  description: 'list the live workers and their trials',
  examples: ['--format json'],
  options: [shared.formatOption, ...shared.serverOptions],
}).action(async (flags: shared.FormatFlags & shared.ServerFlags) => {
  const { tabulate } = await import('../../analysis/table.ts');
  const { readWorkers } = await import('../../store/read-workers.ts');
  const { print } = await import('../print.ts');
  const live = await connected(flags, ({ db }) => readWorkers(db));
  const idle = { id: null, campaign: null, instance: null, seed: null, seconds: null };
  const table = tabulate(
    [
      { title: 'Host', field: 'host' },
      { title: 'Process', field: 'pid' },
      { title: 'Slots', field: 'slots' },
      { title: 'Version', field: 'version' },
      { title: 'Campaign', field: 'campaign' },
      { title: 'Instance', field: 'instance' },
      { title: 'Seed', field: 'seed' },
      { title: 'Running (s)', field: 'seconds' },
    ],
    live.flatMap((worker) =>
      (worker.trials.length > 0 ? worker.trials : [idle]).map((trial) => ({ ...worker, ...trial })),
    ),
  );
  print(flags, {
    json: live,
    table,
    lines: live.length === 0 ? ['No worker is alive.'] : undefined,
  });
});
