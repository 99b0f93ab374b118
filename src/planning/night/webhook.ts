import { request } from '../http.ts';
import { summarise } from '../outputs/tables.ts';
import type { Plan } from '../plan-fields.ts';
import { ESTIMATE_IN_SHORT } from '../roads/roads.ts';

export interface Ending {
  /** Null if no sheet could be read. */
  campaign: number | null;
  plans: Plan[];
  errors: string[];
  out?: string;
}

/** Posts a summary as JSON. Its `text` is what chat services show. */
export async function announce(
  webhook: string,
  { campaign, plans, errors, out }: Ending,
): Promise<void> {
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
    plans.some(({ estimated }) => estimated) && `distances are ${ESTIMATE_IN_SHORT}`,
  ]
    .filter(Boolean)
    .join('; ');
  const url = new URL(webhook);
  const response = await request(url, {
    method: 'POST',
    redirect: 'error',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ text, campaign, plans: summaries, errors, warnings, out: out ?? null }),
  });
  await response.body?.cancel();
  // The rest of a webhook's address is usually its secret.
  if (!response.ok) throw new Error(`the webhook at ${url.host} answered HTTP ${response.status}`);
}
