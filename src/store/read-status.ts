import { countTrials, type TrialCounts } from './count-trials.ts';
import type { Database } from './database.ts';
import type { Campaign } from './generated/client.ts';

export interface Failure {
  instance: string;
  /** Null where combining failed. */
  seed: number | null;
  error: string | null;
}

export interface CampaignStatus extends TrialCounts {
  campaign: number;
  name: string | null;
  createdAt: string;
  /** The first few failed trials. */
  failures: Failure[];
}

const LISTED_FAILURES = 50;
const LISTED_CAMPAIGNS = 20;

export async function readStatus(db: Database, campaign: Campaign): Promise<CampaignStatus> {
  const failed = await db.trial.findMany({
    where: { campaignId: campaign.id, status: 'failed' },
    select: { seed: true, error: true, experiment: { select: { instanceName: true } } },
    orderBy: { id: 'asc' },
    take: LISTED_FAILURES,
  });
  return {
    campaign: campaign.id,
    name: campaign.name,
    createdAt: campaign.createdAt.toISOString(),
    ...(await countTrials(db, campaign.id)),
    failures: failed.map(({ experiment, ...trial }) => ({
      instance: experiment.instanceName,
      ...trial,
    })),
  };
}

export async function readRecentStatuses(db: Database): Promise<CampaignStatus[]> {
  const campaigns = await db.campaign.findMany({ orderBy: { id: 'desc' }, take: LISTED_CAMPAIGNS });
  return Promise.all(campaigns.map((campaign) => readStatus(db, campaign)));
}
