// A user's filter, parsed into the criteria that the store searches by.
import { InputError } from '../problem/input-error.ts';
import { parseSetting } from '../solvers/setting.ts';
import { findCampaign } from '../store/campaigns/find-campaign.ts';
import type { Database } from '../store/database.ts';
import type { Criteria, ExperimentCriteria, RunCriteria } from '../store/history/criteria.ts';
import { parseMoment } from './moment.ts';
import type { RunFilter } from './run-query.ts';

function storedSetting(setting: string): { name: string; value: unknown } {
  const [name, value] = parseSetting(setting, '--parameter');
  const camel = name.replace(/[-_]([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return { name: camel === 'generations' ? 'iterations' : camel, value };
}

export async function experimentCriteria(
  db: Database,
  filter: RunFilter,
): Promise<ExperimentCriteria> {
  const { campaign, instance, algorithm, configuration, parameter, tag } = filter;
  return {
    campaignId: campaign === undefined ? undefined : (await findCampaign(db, campaign)).id,
    instance,
    algorithm,
    configuration,
    settings: parameter?.map(storedSetting),
    tags: tag,
  };
}

function runCriteria(filter: RunFilter): RunCriteria {
  const { solverVersion, since, until, feasible, minGap, maxGap } = filter;
  if (Number(minGap) > Number(maxGap))
    throw new InputError('the least gap is above the greatest; swap them');
  return {
    solverVersion,
    since: since === undefined ? undefined : parseMoment(since, 'since').from.toString(),
    until: until === undefined ? undefined : parseMoment(until, 'until').to.toString(),
    feasible,
    minGap,
    maxGap,
  };
}

export async function criteriaOf(db: Database, filter: RunFilter): Promise<Criteria> {
  return { runs: runCriteria(filter), experiments: await experimentCriteria(db, filter) };
}
