import * as z from 'zod';
import type { Connection } from '../connection/connection.ts';
import { traceVersion } from '../planning/map/trace-plans.ts';
import {
  needVersion,
  openNthPlan,
  type StoredPlan,
  type Version,
} from '../planning/stored-plan.ts';
import { findCampaign } from '../store/campaigns/find-campaign.ts';
import { campaignParams, whole } from './schemas.ts';

export const planParams = campaignParams.extend({
  plan: whole().describe('Its place in the list of plans, from 1'),
});
export const versionQuery = z.object({
  version: whole().optional().describe('By default, the current one'),
});

/** Finds the plan that a request names, and traces its roads. */
export class PlanReader {
  readonly #connection: Connection;
  readonly #tracing = new Map<number, Promise<unknown>>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async open({ campaign, plan }: z.output<typeof planParams>): Promise<StoredPlan> {
    const { db } = this.#connection;
    return openNthPlan(db, (await findCampaign(db, campaign)).id, plan);
  }

  async traced({
    params,
    query,
  }: {
    params: z.output<typeof planParams>;
    query: z.output<typeof versionQuery>;
  }): Promise<[StoredPlan, Version]> {
    const stored = await this.open(params);
    const version = await needVersion(this.#connection.db, stored, query.version);
    await this.trace(stored, version);
    return [stored, version];
  }

  trace = (stored: StoredPlan, version: Version): Promise<unknown> =>
    this.#inTurn(stored.campaignId, () => traceVersion(this.#connection, stored, version));

  /** A page asks for several things at once, and the engine need start for only the first of them. */
  #inTurn(campaignId: number, trace: () => Promise<unknown>): Promise<unknown> {
    const turn = (this.#tracing.get(campaignId) ?? Promise.resolve())
      .then(trace, trace)
      .finally(() => {
        if (this.#tracing.get(campaignId) === turn) this.#tracing.delete(campaignId);
      });
    this.#tracing.set(campaignId, turn);
    return turn;
  }
}
