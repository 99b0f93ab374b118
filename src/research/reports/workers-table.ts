import { type Table, tabulate } from '../../render/table.ts';
import type { LiveWorker } from '../../store/workers/read-workers.ts';

const IDLE = { id: null, campaign: null, instance: null, seed: null, seconds: null };

/** A row for each trial in hand, and one for each idle worker. */
export function workersTable(workers: LiveWorker[]): Table {
  return tabulate(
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
    workers.flatMap((worker) =>
      (worker.trials.length > 0 ? worker.trials : [IDLE]).map((trial) => ({
        ...worker,
        ...trial,
        version: worker.outdated ? `${worker.version} (outdated)` : worker.version,
      })),
    ),
  );
}
