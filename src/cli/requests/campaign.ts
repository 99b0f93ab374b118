import type { Command } from 'commander';
import { loadInstances } from '../../formats/instances/load-instances.ts';
import { InputError } from '../../problem/input-error.ts';
import { soleCandidate } from '../../producer/prepare.ts';
import { type CampaignSettings, campaignOf } from '../../research/design/from-design.ts';
import type { NewCampaign } from '../../store/campaigns/create-campaign.ts';
import type { CampaignFlags } from '../flags/campaign.ts';
import type { ServerFlags } from '../flags/servers.ts';
import { solverOptions } from '../flags/solver.ts';
import { tellNotes } from '../print/notes.ts';
import { configurationFrom } from './configuration.ts';
import { knowSolvers } from './own-solvers.ts';
import { startFromFile } from './warm-start.ts';

export interface Request {
  campaign: NewCampaign;
  warmStart: string | undefined;
}

type Flags = CampaignFlags & ServerFlags;

const CAMPAIGN_FILE = /\.(ya?ml|json)(\.gz)?$/i;
const OVERRIDES = [
  'name',
  'trials',
  'seed',
  'cooperate',
  'combineLimit',
  'priority',
  'idempotencyKey',
] as const;

/** Reads and checks everything, before any server is needed. */
export async function requestFrom(
  paths: string[],
  flags: Flags,
  command: Command,
): Promise<Request> {
  const file = paths.find((path) => CAMPAIGN_FILE.test(path));
  if (file && paths.length > 1)
    throw new InputError('a campaign file lists its own instances, so name it alone', { file });
  const request = file ? await fromFile(file, flags, command) : await fromFlags(paths, flags);
  for (const experiment of request.campaign.experiments) {
    experiment.start = startFromFile(request, experiment.instance);
  }
  tellNotes(request.campaign.experiments.map(({ instance }) => instance));
  return request;
}

async function fromFlags(paths: string[], flags: Flags): Promise<Request> {
  await knowSolvers([flags.algorithm], flags);
  const candidates = soleCandidate(configurationFrom(flags));
  return {
    campaign: campaignOf({ ...flags, tags: flags.tag }, candidates, loadInstances(paths, flags)),
    warmStart: flags.warmStart,
  };
}

async function fromFile(file: string, flags: Flags, command: Command): Promise<Request> {
  const { readCampaignFile } = await import('../../research/design/campaign-file.ts');
  const { algorithmsOf, expandGrid } = await import('../../research/design/grid.ts');
  const typed = (name: string): boolean => command.getOptionValueSource(name) === 'cli';
  const clash = solverOptions.find(
    (option) => typed(option.attributeName()) && option.long !== '--seed',
  );
  if (clash)
    throw new InputError(`${clash.long} cannot be added to a campaign file; set it in the file`, {
      file,
    });
  const { design, instances, warmStart, placeOf } = readCampaignFile(file);
  await knowSolvers(algorithmsOf(design), flags);
  const settings: CampaignSettings = {
    ...design,
    tags: [...(design.tags ?? []), ...(flags.tag ?? [])],
    ...Object.fromEntries(OVERRIDES.filter(typed).map((name) => [name, flags[name]])),
  };
  return {
    campaign: campaignOf(settings, expandGrid(design, placeOf), loadInstances(instances, design)),
    warmStart,
  };
}
