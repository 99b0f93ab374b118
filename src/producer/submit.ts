import type { Connection } from '../connection/connection.ts';
import { InputError } from '../problem/input-error.ts';
import { createCampaign, type NewCampaign } from '../store/campaigns/create-campaign.ts';
import { extendCampaign } from '../store/campaigns/extend-campaign.ts';
import { enqueueCampaign } from './enqueue.ts';
import { advanceRace } from './race.ts';
import { fitToSlots } from './teams/form-teams.ts';

export interface Receipt {
  campaign: number;
  /** For a race, the most that it can take. */
  trials: number;
}

/** `comingSlots` are those of a worker that the caller is about to start. */
export async function submit(
  connection: Connection,
  given: NewCampaign,
  comingSlots = 0,
): Promise<Receipt> {
  // An unreachable queue should leave nothing stored.
  await connection.queue();
  const campaign = await fitToSlots(connection.db, given, comingSlots);
  const { id, enqueuingAt } = await createCampaign(connection.db, campaign);
  if (enqueuingAt) await dispatch(connection, id, campaign.race ? advanceRace : enqueueCampaign);
  const trials = campaign.experiments.length * campaign.trials;
  connection.log.info({ campaign: id, trials }, 'campaign submitted');
  return { campaign: id, trials };
}

/** Adds the trials that a stored campaign lacks, and repeats none. */
export async function extend(
  connection: Connection,
  id: number,
  more: NewCampaign,
): Promise<Receipt> {
  if (more.race) throw new InputError('a race cannot extend a campaign; start it as a new one');
  await connection.queue();
  const trials = await extendCampaign(connection.db, id, more);
  await dispatch(connection, id, enqueueCampaign);
  return { campaign: id, trials };
}

async function dispatch(
  connection: Connection,
  campaign: number,
  enqueue: typeof enqueueCampaign,
): Promise<void> {
  // It is stored, so it will run; an error here would invite a second submission.
  await enqueue(connection, campaign).catch((error: unknown) =>
    connection.log.warn({ error, campaign }, 'the workers will enqueue the rest'),
  );
}
