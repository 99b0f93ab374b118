import type { Connection } from '../../connection/connection.ts';
import { describeError } from '../../connection/secrets.ts';
import type { News } from '../../store/night/announcements.ts';
import {
  endDelivery,
  failDelivery,
  holdDelivery,
  releaseDelivery,
} from '../../store/night/deliveries.ts';
import type { Delivery } from '../../store/night/take-due.ts';
import { readTracedPlans } from '../map/read-traced.ts';
import { writePlans } from '../outputs/write-plans.ts';
import type { Plans } from '../read-plans.ts';
import { type Ending, newsOf } from './news.ts';
import { holding, leftToOthers } from './turns.ts';

/** They are a minute apart. */
const MOST_ATTEMPTS = 10;

export const unsolvedMessage = (name: string): string => `${name}: no trial gave a feasible plan`;

type Result = Pick<Plans, 'plans' | 'unsolved'> & { failure?: string };

/** Undefined if it is left to a worker that has the map. */
async function write(
  connection: Connection,
  { campaignId: campaign, out, force, attempts }: Delivery,
): Promise<Result | undefined> {
  const { log } = connection;
  const found = await readTracedPlans(connection, campaign);
  if (!found.traced && attempts === 1 && leftToOthers(`delivery ${campaign}`)) return undefined;
  try {
    if (out) await writePlans(found, out, { force, tell: (note) => log.warn({ campaign }, note) });
    return found;
  } catch (error) {
    return { ...found, failure: describeError(error) };
  }
}

function newsAbout(
  { campaignId, out, webhook, errors }: Delivery,
  event: Ending['event'],
  { plans, unsolved, failure }: Result,
): News | undefined {
  if (!webhook) return undefined;
  return newsOf(webhook, {
    event,
    campaign: campaignId,
    plans,
    errors: [...errors, ...unsolved.map(unsolvedMessage), ...(failure ? [failure] : [])],
    out: out ?? undefined,
  });
}

/** For one whose last attempt ended without a word, as when it takes its worker down. */
const CUT_SHORT: Result = {
  plans: [],
  unsolved: [],
  failure: "the last attempt was cut short; see the workers' logs",
};

/**
 * Writes an ended campaign's plans, and stores any news of that for its webhook. If it throws, a
 * worker tries again later.
 */
export async function deliver(connection: Connection, delivery: Delivery): Promise<void> {
  const { db, log } = connection;
  const { campaignId: campaign, out, attempts } = delivery;
  const result =
    attempts > MOST_ATTEMPTS
      ? CUT_SHORT
      : await holding(
          () => holdDelivery(db, campaign),
          () => write(connection, delivery),
        );
  if (!result) return releaseDelivery(db, campaign);
  const { failure } = result;
  if (!failure) {
    const news = newsAbout(delivery, delivery.failure ? 'written' : 'ready', result);
    await endDelivery(db, delivery, { news });
    log.info({ campaign, out }, 'plans delivered');
  } else if (attempts < MOST_ATTEMPTS) {
    await failDelivery(db, delivery, { failure, news: newsAbout(delivery, 'not_written', result) });
    log.warn({ campaign, out, error: failure, attempts }, 'plans not written; will try again');
  } else {
    const error = `gave up: ${failure}; "gannet report ${campaign} --out FOLDER" writes the plans`;
    await endDelivery(db, delivery, { error, news: newsAbout(delivery, 'given_up', result) });
    log.error({ campaign, out, error }, 'delivery given up');
  }
}
