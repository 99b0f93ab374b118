import { InputError } from '../../problem/input-error.ts';
import type { Configuration } from '../../solvers/configuration.ts';
import { cooperationRefusal, roundsFor } from '../../solvers/cooperation/team.ts';
import type { NewCampaign } from '../../store/campaigns/create-campaign.ts';
import type { Database } from '../../store/database.ts';
import { TEAM_LEVEL } from '../../store/level.ts';
import { liveSlots } from '../../store/workers/live-slots.ts';

const LARGEST_TEAM = 1000;
/** For a team whose size nobody chose. A larger one spends its rounds mostly on the queue. */
const LARGEST_UNASKED = 256;

export function checkTeam(configuration: Configuration, trials: number): void {
  const refusal = cooperationRefusal(configuration);
  if (refusal) throw new InputError(refusal);
  if (trials < 2 || trials > LARGEST_TEAM)
    throw new InputError(`--cooperate needs from 2 to ${LARGEST_TEAM} --trials, and not ${trials}`);
}

/** Makes each experiment's trials one team, or refuses. */
export function formTeams(campaign: NewCampaign): NewCampaign {
  const { trials, deadline } = campaign;
  if (campaign.race)
    throw new InputError('a race needs independent trials; leave out either race or cooperate');
  const secondsLeft = deadline && Math.max(1, (deadline.getTime() - Date.now()) / 1000);
  const experiments = campaign.experiments.map((experiment) => {
    const { configuration, instance, label, start } = experiment;
    checkTeam(configuration, trials);
    const { timeLimit } = configuration.stop;
    const stop = {
      ...configuration.stop,
      timeLimit: secondsLeft ? Math.min(secondsLeft, timeLimit ?? Infinity) : timeLimit,
    };
    return {
      ...experiment,
      // Its own name keeps a team's run out of the statistics of independent ones.
      label: `${label} (${trials} cooperating)`,
      combineLimit: null,
      cooperating: trials,
      rounds: roundsFor({ ...configuration, stop, problem: instance.problem, start, trials }),
    };
  });
  return { ...campaign, experiments };
}

/** Settles whether a campaign that leaves it to the slots cooperates, and with how many trials. */
export async function fitToSlots(
  db: Database,
  { bySlots, ...campaign }: NewCampaign,
  comingSlots: number,
): Promise<NewCampaign> {
  if (!bySlots) return campaign;
  const { experiments } = campaign;
  const slots = comingSlots + (await liveSlots(db, TEAM_LEVEL));
  const share = Math.min(LARGEST_UNASKED, Math.ceil(slots / experiments.length));
  const trials = bySlots.trials ?? Math.max(2, share);
  const gains =
    share > 1 &&
    trials > 1 &&
    !experiments.some(({ configuration }) => cooperationRefusal(configuration));
  return bySlots.always || gains ? formTeams({ ...campaign, trials }) : campaign;
}
