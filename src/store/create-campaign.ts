import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import type { Instance } from '../instances/load-instance.ts';
import { contentHash, encodeProblem } from '../problem/encoding.ts';
import { InputError } from '../problem/input-error.ts';
import type { Problem, Routes } from '../problem/problem.ts';
import type { Configuration } from '../solvers/configuration.ts';
import type { Database } from './database.ts';
import type { Campaign, Prisma } from './generated/client.ts';

export interface NewExperiment {
  instance: Instance;
  configuration: Configuration;
  solverVersion: string;
  start?: Routes;
  /** What turns its routes into a fleet's plan. */
  brief?: object;
  /** Seconds for combining its trials; null for not at all. */
  combineLimit: number | null;
}

export interface NewCampaign {
  name?: string;
  priority?: number;
  /** Someone is waiting for it. */
  attended?: boolean;
  idempotencyKey?: string;
  deadline?: Date;
  delivery?: { out?: string; webhook?: string; errors: string[] };
  experiments: NewExperiment[];
  /** Each experiment runs the seeds from `firstSeed` on, so that comparisons are paired. */
  firstSeed: number;
  trials: number;
}

type Transaction = Prisma.TransactionClient;

/** Stores the campaign and all its trials, or nothing. A key that is known gives its campaign. */
export function createCampaign(db: Database, campaign: NewCampaign): Promise<Campaign> {
  const { name, priority, idempotencyKey, deadline, delivery, experiments, firstSeed, trials } =
    campaign;
  const hashes = experiments.map(({ instance }) => contentHash(instance.problem));
  const asked = [hashes, experiments.map(({ configuration }) => configuration), firstSeed, trials];
  const request = createHash('sha256').update(JSON.stringify(asked)).digest('hex');
  return db.$transaction(async (tx) => {
    const earlier = idempotencyKey && (await findByKey(tx, idempotencyKey, request));
    if (earlier) return earlier;
    await storeProblems(
      tx,
      new Map(hashes.map((hash, at) => [hash, experiments[at].instance.problem])),
    );
    const turn = campaign.attended ? await nextTurn(tx) : null;
    const created = await tx.campaign.create({
      data: {
        name,
        priority,
        turn,
        idempotencyKey,
        request,
        deadline,
        delivery: delivery && { create: delivery },
      },
    });
    const stored = await tx.experiment.createManyAndReturn({
      select: { id: true },
      data: experiments.map(({ instance, configuration, brief: _, ...experiment }, at) => ({
        campaignId: created.id,
        instanceHash: hashes[at],
        instanceName: instance.name,
        bks: instance.bks,
        trialCount: trials,
        ...configuration,
        ...experiment,
      })),
    });
    const ids = stored.map(({ id }) => id).sort((a, b) => a - b);
    await tx.brief.createMany({
      data: experiments.flatMap(({ brief }, at) =>
        brief ? { experimentId: ids[at], content: brief } : [],
      ),
    });
    await tx.$executeRaw`
      INSERT INTO summaries (experiment_id)
      SELECT id FROM experiments WHERE campaign_id = ${created.id}`;
    await tx.$executeRaw`
      INSERT INTO trials (campaign_id, experiment_id, seed)
      SELECT campaign_id, id, seed
      FROM experiments, generate_series(${firstSeed}::int, ${firstSeed + trials - 1}::int) AS seed
      WHERE campaign_id = ${created.id}
      ORDER BY id, seed`;
    await tx.$executeRaw`
      INSERT INTO trials (campaign_id, experiment_id, status)
      SELECT campaign_id, id, 'waiting' FROM experiments
      WHERE campaign_id = ${created.id} AND combine_limit IS NOT NULL`;
    // By the server's clock, which is the one that the reconciler compares it with.
    await tx.$executeRaw`UPDATE campaigns SET enqueuing_at = clock_timestamp() WHERE id = ${created.id}`;
    return created;
  });
}

export async function nextTurn(tx: Transaction): Promise<number> {
  return ((await tx.campaign.aggregate({ _max: { turn: true } }))._max.turn ?? 0) + 1;
}

async function findByKey(tx: Transaction, key: string, request: string): Promise<Campaign | null> {
  // Two submissions of one key take turns, so that the second finds the first.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${key}, 0))`;
  const earlier = await tx.campaign.findUnique({ where: { idempotencyKey: key } });
  if (!earlier || earlier.request === request) return earlier;
  throw new InputError(
    `campaign ${earlier.id} has the idempotency key "${key}", with other instances or settings; use a new key`,
  );
}

async function storeProblems(tx: Transaction, problems: Map<string, Problem>): Promise<void> {
  // In one order everywhere, or two submissions of the same new instances could deadlock.
  for (const [hash, problem] of [...problems].sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (await tx.instance.count({ where: { hash } })) continue;
    const bytes = new Uint8Array(gzipSync(encodeProblem(problem), { level: 1 }));
    await tx.instance.createMany({
      data: { hash, customers: problem.customers, problem: bytes },
      skipDuplicates: true,
    });
  }
}
