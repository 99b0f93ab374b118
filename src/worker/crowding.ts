import { cpus } from 'node:os';
import type { Connection } from '../connection/connection.ts';
import { grantedCores } from '../package/cores.ts';
import { plural } from '../problem/messages.ts';
import { slotsOn } from '../store/workers/slots-on.ts';

/** Says so if this worker's slots, alone or with its neighbours', outnumber the cores. */
export async function warnOfCrowding(
  { db, log }: Connection,
  { host, slots }: { host: string; slots: number },
): Promise<void> {
  const [granted, all] = [grantedCores(), await slotsOn(db, host)];
  const machine = Math.max(granted, cpus().length);
  const [sharing, cores, whose] =
    granted / slots <= machine / all
      ? [slots, granted, '']
      : [all, machine, " of this machine's workers"];
  if (sharing <= cores) return;
  const share = `${Math.round((100 * cores) / sharing)}%`;
  log.warn(
    `${plural(sharing, 'slot')}${whose} on ${plural(Number(cores.toFixed(2)), 'core')}: a time-limited run may get only ${share} of a core, and is then marked as starved; lower --concurrency, or give it more cores`,
  );
}
