import { openPlans, type StoredPlan } from '../../planning/stored-plan.ts';
import { InputError, NotFound } from '../../problem/input-error.ts';
import { suggestion } from '../../problem/messages.ts';
import { findCampaign } from '../../store/campaigns/find-campaign.ts';
import type { Database } from '../../store/database.ts';
import { countPlans } from '../../store/plans/count-plans.ts';

/** A campaign's only plan, or the one of this name. */
export async function planNamed(
  db: Database,
  campaign: string,
  name?: string,
): Promise<StoredPlan> {
  const { id } = await findCampaign(db, campaign);
  const only = (await countPlans(db, id)) === 1;
  const names: string[] = [];
  for await (const plan of openPlans(db, id)) {
    if (name === undefined ? only : plan.manifest.name === name) return plan;
    names.push(plan.manifest.name);
  }
  if (names.length === 0)
    throw new NotFound(`campaign ${id} has no plans; "gannet plan" makes those`);
  if (name === undefined)
    throw new InputError(
      `campaign ${id} has several plans; give --plan one of ${names.join(', ')}`,
    );
  throw new NotFound(`campaign ${id} has no plan "${name}"; ${suggestion(name, names)}`);
}
