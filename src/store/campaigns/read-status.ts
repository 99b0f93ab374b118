import type { Database } from '../database.ts';
import type { Campaign } from '../generated/client.ts';
import { NEEDS_NEWER_WORKER } from '../level.ts';
import { countPlans } from '../plans/count-plans.ts';
import { prisma } from '../prisma.ts';
import { countTrials, hasEnded, type TrialCounts } from '../trials/count-trials.ts';
import { onlyOutdatedWorkers } from '../workers/read-workers.ts';

export interface Failure {
  campaign: number;
  instance: string;
  configuration: string;
  /** Null where combining failed. */
  seed: number | null;
  error: string | null;
}

export interface CampaignStatus extends TrialCounts {
  campaign: number;
  name: string | null;
  tags: string[];
  /** How many fleet plans it makes; 0 for a campaign of instances. */
  plans: number;
  createdAt: string;
  /** The first few failed trials. */
  failures: Failure[];
  /** Why the live workers leave its trials alone, if they do. */
  waiting: string | null;
}

const LISTED_FAILURES = 50;

/** A campaign's first few, or else the latest of any. */
export async function readFailures(db: Database, campaignId?: number): Promise<Failure[]> {
  const failed = await prisma(db).trial.findMany({
    where: { campaignId, status: 'failed', member: null },
    select: {
      campaignId: true,
      seed: true,
      error: true,
      experiment: { select: { instanceName: true, label: true } },
    },
    orderBy: { id: campaignId ? 'asc' : 'desc' },
    take: LISTED_FAILURES,
  });
  return failed.map(({ campaignId: campaign, experiment, ...trial }) => ({
    campaign,
    instance: experiment.instanceName,
    configuration: experiment.label,
    ...trial,
  }));
}

export async function readStatus(
  db: Database,
  { id, name, tags, createdAt }: Campaign,
): Promise<CampaignStatus> {
  const counts = await countTrials(db, id);
  const isStuck = !hasEnded(counts) && (await onlyOutdatedWorkers(db, id));
  return {
    campaign: id,
    name,
    tags,
    plans: await countPlans(db, id),
    createdAt: createdAt.toISOString(),
    ...counts,
    failures: await readFailures(db, id),
    waiting: isStuck ? NEEDS_NEWER_WORKER : null,
  };
}

/** Newest first, from below the id `before`. */
export async function readRecentStatuses(
  db: Database,
  limit = 20,
  before?: number,
): Promise<CampaignStatus[]> {
  const campaigns = await prisma(db).campaign.findMany({
    where: { id: { lt: before } },
    orderBy: { id: 'desc' },
    take: limit,
  });
  return Promise.all(campaigns.map((campaign) => readStatus(db, campaign)));
}
