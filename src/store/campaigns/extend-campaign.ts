import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../problem/input-error.ts';
import type { Database, Transaction } from '../database.ts';
import { addExperiments, hashOf, type NewExperiment } from '../experiments/add-experiments.ts';
import { countPlans } from '../plans/count-plans.ts';
import { prisma, transaction } from '../prisma.ts';
import { addTrials } from '../trials/add-trials.ts';
import type { NewCampaign } from './create-campaign.ts';
import { markEnqueuing } from './enqueuing.ts';
import { tagCampaign } from './tag-campaign.ts';

/** For each experiment, the id of the stored one that it goes on with, if there is one. */
async function storedTwins(
  tx: Transaction,
  campaignId: number,
  experiments: NewExperiment[],
): Promise<(number | undefined)[]> {
  const refuse = (reason: string): never => {
    throw new InputError(`campaign ${campaignId} ${reason}`);
  };
  if (await prisma(tx).race.count({ where: { campaignId } }))
    refuse('is a race, which cannot be extended; start a new one');
  if (await countPlans(tx, campaignId)) refuse('is a plan, which cannot be extended; plan again');
  if (experiments.some(({ cooperating }) => cooperating))
    refuse('cannot be extended by cooperating trials; submit them as a new campaign');
  const stored = await prisma(tx).experiment.findMany({
    where: { campaignId },
    omit: { start: true },
  });
  const hashes = new Map(
    stored.map(({ instanceName, instanceHash }) => [instanceName, instanceHash]),
  );
  const twins = new Map(
    stored.map((twin) => [JSON.stringify([twin.instanceName, twin.label]), twin]),
  );
  return experiments.map((experiment) => {
    const { instance, label, configuration } = experiment;
    if ((hashes.get(instance.name) ?? hashOf(experiment)) !== hashOf(experiment)) {
      refuse(
        `has another instance named ${instance.name}, or other vehicles or rounding; rename this one`,
      );
    }
    const twin = twins.get(JSON.stringify([instance.name, label]));
    if (!twin) return undefined;
    const { algorithm, parameters, stop } = twin;
    if (
      twin.cooperating ||
      !isDeepStrictEqual({ algorithm, parameters, stop }, JSON.parse(JSON.stringify(configuration)))
    ) {
      refuse(
        `has "${label}" with other parameters or limits; use those, or give this one its own label`,
      );
    }
    return twin.id;
  });
}

/** Adds what the campaign lacks of these experiments and seeds, and returns how many trials that is. */
export function extendCampaign(
  db: Database,
  campaignId: number,
  more: NewCampaign,
): Promise<number> {
  return transaction(db, async (tx) => {
    // Its lock on the campaign makes two extensions take turns.
    await markEnqueuing(tx, campaignId);
    await tagCampaign(tx, campaignId, { add: more.tags });
    const twins = await storedTwins(tx, campaignId, more.experiments);
    const added = await addExperiments(
      tx,
      campaignId,
      more.experiments.filter((_, at) => !twins[at]),
    );
    return addTrials(tx, [...twins.filter((id) => id !== undefined), ...added], more);
  });
}

/** For each experiment, how many trials `extendCampaign` would add. */
export async function lackingTrials(
  db: Database,
  campaignId: number,
  { experiments, firstSeed, trials }: NewCampaign,
): Promise<number[]> {
  const groups = await prisma(db).trial.groupBy({
    by: ['experimentId'],
    where: { campaignId, seed: { gte: firstSeed, lte: firstSeed + trials - 1 } },
    _count: true,
  });
  const had = new Map(groups.map(({ experimentId, _count }) => [experimentId, _count]));
  return (await storedTwins(db, campaignId, experiments)).map(
    (id) => trials - (had.get(id ?? 0) ?? 0),
  );
}
