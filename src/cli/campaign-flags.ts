import type { Connection } from '../connection/connection.ts';
import { loadInstances } from '../instances/load-instances.ts';
import { prepare, type Receipt, submit } from '../producer/submit.ts';
import type { CampaignFlags } from './flags.ts';
import { configurationFrom } from './solver-flags.ts';
import { startFromFile, storedStart, wantsStoredStart } from './warm-start-flag.ts';

/** Reads and checks everything now, before any server starts; what it returns then submits it. */
export function submissionFrom(
  paths: string[],
  flags: CampaignFlags & { attended?: boolean },
): (connection: Connection) => Promise<Receipt> {
  const { name, trials, priority, idempotencyKey, combineLimit, attended } = flags;
  const campaign = prepare({
    configuration: configurationFrom(flags),
    instances: loadInstances(paths, flags),
    firstSeed: flags.seed,
    ...{ name, trials, priority, idempotencyKey, combineLimit, attended },
  });
  for (const experiment of campaign.experiments) {
    experiment.start = startFromFile(flags, experiment.instance);
  }
  return async (connection) => {
    for (const experiment of wantsStoredStart(flags) ? campaign.experiments : []) {
      experiment.start = await storedStart(connection.db, experiment.instance);
    }
    return submit(connection, campaign);
  };
}
