import type { Connection } from '../../connection/connection.ts';
import { type Plans, readPlans } from '../read-plans.ts';
import { noProgress } from './progress.ts';
import { traceVersion } from './trace-plans.ts';

/** A campaign's plans on their roads. `traced` is false if this machine could not trace them all. */
export async function readTracedPlans(
  connection: Connection,
  campaignId: number,
  progress = noProgress,
): Promise<Plans & { traced: boolean }> {
  let traced = true;
  const found = await readPlans(connection.db, campaignId, async (stored, version) => {
    if (!(await traceVersion(connection, stored, version, progress))) traced = false;
  });
  return { ...found, traced };
}
