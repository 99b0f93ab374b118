import { gzipSync } from 'node:zlib';
import type { Instance } from '../instances/load-instance.ts';
import { contentHash, encodeProblem } from '../problem/encoding.ts';
import type { Configuration } from '../solvers/configuration.ts';
import type { Database } from './database.ts';
import type { Campaign } from './generated/client.ts';

export interface NewExperiment {
  instance: Instance;
  configuration: Configuration;
  solverVersion: string;
}

export interface NewCampaign {
  name?: string;
  attended?: boolean;
  experiments: NewExperiment[];
  /** Each experiment runs the seeds from `firstSeed` on, so that comparisons are paired. */
  firstSeed: number;
  trials: number;
}

/** Stores the campaign and all its trials, or nothing. */
export function createCampaign(db: Database, campaign: NewCampaign): Promise<Campaign> {
  const { name, attended, firstSeed, trials } = campaign;
  const experiments = campaign.experiments.map((experiment) => ({
    ...experiment,
    hash: contentHash(experiment.instance.problem),
  }));
  const problems = new Map(experiments.map(({ hash, instance }) => [hash, instance.problem]));
  return db.$transaction(async (tx) => {
    // In one order everywhere, or two submissions of the same new instances could deadlock.
    for (const [hash, problem] of [...problems].sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (await tx.instance.count({ where: { hash } })) continue;
      const bytes = new Uint8Array(gzipSync(encodeProblem(problem), { level: 1 }));
      await tx.instance.createMany({
        data: { hash, customers: problem.customers, problem: bytes },
        skipDuplicates: true,
      });
    }
    const created = await tx.campaign.create({ data: { name, attended } });
    await tx.experiment.createMany({
      data: experiments.map(({ hash, instance, configuration, solverVersion }) => ({
        campaignId: created.id,
        instanceHash: hash,
        instanceName: instance.name,
        bks: instance.bks,
        solverVersion,
        ...configuration,
      })),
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
    return created;
  });
}
