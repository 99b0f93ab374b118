import { randomUUID } from 'node:crypto';
import type { News } from '../../store/night/announcements.ts';
import { summarise } from '../outputs/tables.ts';
import type { Plan } from '../plan-fields.ts';
import { ESTIMATE_IN_SHORT } from '../roads/roads.ts';

/** The pieces of news that there are, and what each adds to the text. */
const EVENTS = {
  ready: undefined,
  not_written: 'the folder could not be written, and will be tried again',
  written: 'the folder has been written after all',
  given_up: 'the folder was not written, and will not be tried again',
  not_planned: 'no sheet could be planned',
};

export interface Ending {
  event: keyof typeof EVENTS;
  /** Null if no sheet could be read. */
  campaign: number | null;
  plans: Plan[];
  errors: string[];
  out?: string;
}

/** A summary as JSON, with an id of its own. Its `text` is what chat services show. */
export function newsOf(webhook: string, { event, campaign, plans, errors, out }: Ending): News {
  const summaries = plans.map((plan) => ({
    ...summarise(plan),
    estimated: plan.estimated,
    warnings: plan.warnings,
    moved: plan.changes?.moved,
    saving: plan.own_routes?.saving,
  }));
  const warnings = [...new Set(plans.flatMap((plan) => plan.warnings))];
  const unassigned = summaries.reduce((sum, plan) => sum + plan.unassigned, 0);
  const text = [
    `Gannet: plans ready: ${plans.length}`,
    `orders unassigned: ${unassigned}`,
    `errors: ${errors.length}`,
    warnings.length > 0 && `warnings: ${warnings.length}`,
    EVENTS[event],
    plans.some(({ estimated }) => estimated) && `distances are ${ESTIMATE_IN_SHORT}`,
  ]
    .filter(Boolean)
    .join('; ');
  const id = randomUUID();
  const body = { id, event, text, campaign, plans: summaries, errors, warnings, out: out ?? null };
  return { uuid: id, campaignId: campaign, webhook, body: JSON.stringify(body) };
}
