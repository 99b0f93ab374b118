import { createHash } from 'node:crypto';
import { InputError } from '../../problem/input-error.ts';
import type { Database, Transaction } from '../database.ts';
import { addExperiments, hashOf, type NewExperiment } from '../experiments/add-experiments.ts';
import type { Campaign } from '../generated/client.ts';
import { DRAWN_RACE_LEVEL } from '../level.ts';
import { prisma, transaction } from '../prisma.ts';
import { addTrials, type Seeds } from '../trials/add-trials.ts';
import { markEnqueuing } from './enqueuing.ts';

export interface NewCampaign extends Seeds {
  name?: string;
  tags?: string[];
  priority?: number;
  /** Someone is waiting for it. */
  attended?: boolean;
  idempotencyKey?: string;
  deadline?: Date;
  delivery?: {
    scheduleId?: number;
    out?: string;
    force?: boolean;
    webhook?: string;
    errors: string[];
  };
  experiments: NewExperiment[];
  /** Its trials cooperate if there are more slots than experiments, or `always`; as many as fill the slots, unless given. */
  bySlots?: { always?: boolean; trials?: number };
  /** With this, trials are made as the race goes on. */
  race?: { firstTest: number; alpha: number; budget: number };
}

/** Stores the campaign and all its trials, or nothing. A key that is known gives its campaign. */
export function createCampaign(db: Database, campaign: NewCampaign): Promise<Campaign> {
  const {
    name,
    priority,
    idempotencyKey,
    deadline,
    delivery,
    experiments,
    firstSeed,
    trials,
    race,
  } = campaign;
  const configurations = experiments.map(({ configuration }) => configuration);
  const cooperates = experiments.some(({ cooperating }) => cooperating);
  const asked = [
    experiments.map(hashOf),
    configurations,
    firstSeed,
    trials,
    ...(race ? [race] : []),
    ...(cooperates ? ['cooperate'] : []),
  ];
  const request = createHash('sha256').update(JSON.stringify(asked)).digest('hex');
  return transaction(db, async (tx) => {
    const earlier = idempotencyKey && (await findByKey(tx, idempotencyKey, request));
    if (earlier) return earlier;
    const turn = campaign.attended ? await nextTurn(tx) : null;
    const created = await prisma(tx).campaign.create({
      data: {
        name,
        tags: [...new Set(campaign.tags)].sort(),
        priority,
        turn,
        idempotencyKey,
        request,
        level: race && DRAWN_RACE_LEVEL,
        deadline,
        delivery: delivery && { create: delivery },
        race: race && { create: { ...race, firstSeed, seeds: trials, drawn: true } },
      },
    });
    const ids = await addExperiments(tx, created.id, experiments);
    if (!race) await addTrials(tx, ids, { firstSeed, trials: cooperates ? 1 : trials });
    await markEnqueuing(tx, created.id);
    return created;
  });
}

export async function nextTurn(tx: Transaction): Promise<number> {
  return ((await prisma(tx).campaign.aggregate({ _max: { turn: true } }))._max.turn ?? 0) + 1;
}

async function findByKey(tx: Transaction, key: string, request: string): Promise<Campaign | null> {
  // Two submissions of one key take turns, so that the second finds the first.
  // In SQL, as Prisma has no advisory locks.
  await prisma(tx).$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${key}, 0))`;
  const earlier = await prisma(tx).campaign.findUnique({ where: { idempotencyKey: key } });
  if (!earlier || earlier.request === request) return earlier;
  throw new InputError(
    `campaign ${earlier.id} has the idempotency key "${key}", with other instances or settings; use a new key`,
  );
}
