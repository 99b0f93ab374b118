import * as z from 'zod';
import { type Connection, connect } from '../connection/connection.ts';
import { readSettings } from '../connection/settings.ts';
import { withDistinctNames } from '../formats/instances/load-instances.ts';
import { readBests } from '../history/bests.ts';
import { type Page, SORTS } from '../history/run-query.ts';
import { searchRuns } from '../history/search-runs.ts';
import type { PlanVersion } from '../planning/editing/edit-fields.ts';
import { editPlan, listVersions } from '../planning/editing/edit-plan.ts';
import { editOptions, planEdits } from '../planning/editing/edit-schema.ts';
import { traceVersion } from '../planning/map/trace-plans.ts';
import type { Plan } from '../planning/plan-fields.ts';
import { preparePlans } from '../planning/prepare-plans.ts';
import { readPlans, showVersion } from '../planning/read-plans.ts';
import { needVersion, openPlan, type StoredPlan, type Version } from '../planning/stored-plan.ts';
import { InputError } from '../problem/input-error.ts';
import { cancel } from '../producer/cancel.ts';
import { type Receipt, submit } from '../producer/submit.ts';
import { waitForCampaign } from '../producer/wait.ts';
import { type Report, readReport } from '../research/analysis/report.ts';
import { design } from '../research/design/design.ts';
import { campaignOf } from '../research/design/from-design.ts';
import { expandGrid } from '../research/design/grid.ts';
import { findCampaign } from '../store/campaigns/find-campaign.ts';
import type { BestRun, RunDetail, RunListing } from '../store/run.ts';
import { findRun } from '../store/runs/read-runs.ts';
import { learnSolvers } from '../store/workers/outside-solvers.ts';
import { solveApart } from '../worker/solve-apart.ts';
import { startWorker, type Worker } from '../worker/worker.ts';
import { instanceBehind } from './handles.ts';
import type { Instance } from './instance.ts';
import { checked } from './options.ts';
import { planRequestOf, queuedPlanOptions } from './plan-request.ts';

type Results = Pick<Report, 'campaign' | 'rows' | 'shortcomings'>;

const text = z.string();
const connectOptions = z
  .strictObject({
    databaseUrl: text,
    redisUrl: text,
    queuePrefix: text,
    home: text,
    logLevel: text,
  })
  .partial();
const campaignOptions = design.omit({ vehicles: true, rounding: true });
const workerOptions = z.strictObject({ concurrency: z.int().min(1).max(4096).optional() });
const planHandle = z.object({ id: z.guid(), version: z.int32().min(1) });
const runQuery = z
  .strictObject({
    campaign: z.union([text, z.int()]),
    instance: text,
    algorithm: text,
    configuration: text,
    parameter: z.array(text),
    tag: z.array(text),
    solverVersion: text,
    since: text,
    until: text,
    feasible: z.boolean(),
    minGap: z.number(),
    maxGap: z.number(),
    sort: z.enum(SORTS),
    reverse: z.boolean(),
    limit: z.int().min(1),
    after: text,
  })
  .partial();

/** What `connect` gives. Its methods are fields, so that a program may pass them around unbound. */
export class Client {
  readonly #connection: Connection;
  readonly #workers: Worker[] = [];

  private constructor(connection: Connection) {
    this.#connection = connection;
  }

  static async open(options: unknown): Promise<Client> {
    return new Client(await connect(readSettings(checked(connectOptions, options))));
  }

  submit = async (handles: Instance[], given: unknown = {}): Promise<Receipt> => {
    const settings = checked(campaignOptions, given);
    if (!Array.isArray(handles) || handles.length === 0)
      throw new InputError('give a list of one instance or more');
    const instances = withDistinctNames(handles.map(instanceBehind));
    await learnSolvers(this.#connection.db);
    return submit(this.#connection, campaignOf(settings, expandGrid(settings), instances));
  };

  submitPlan = async (
    day: unknown,
    given: unknown = {},
  ): Promise<Receipt & { errors: string[] }> => {
    const request = planRequestOf(day, checked(queuedPlanOptions, given));
    const { campaign, faults } = await preparePlans(request, {
      home: this.#connection.home,
      now: new Date(),
    });
    return { ...(await submit(this.#connection, { ...campaign, attended: true })), errors: faults };
  };

  plans = async (campaign: number | string): Promise<Plan[]> => {
    const id = await this.#idOf(campaign);
    const trace = (stored: StoredPlan, version: Version): Promise<boolean> =>
      traceVersion(this.#connection, stored, version);
    return structuredClone((await readPlans(this.#connection.db, id, trace)).plans);
  };

  editPlan = async (plan: unknown, edits: unknown, given: unknown = {}): Promise<Plan> => {
    const { stored, number } = await this.#open(plan);
    const options = checked(editOptions.omit({ version: true }), given);
    const { db } = this.#connection;
    const wanted = checked(planEdits, edits);
    const edited = await editPlan(db, stored, wanted, {
      ...options,
      version: number,
      solve: solveApart,
    });
    return this.#shown(stored, edited.version);
  };

  planVersions = async (plan: unknown): Promise<PlanVersion[]> =>
    listVersions(this.#connection.db, (await this.#open(plan)).stored);

  planVersion = async (plan: unknown, number?: number): Promise<Plan> => {
    const { stored } = await this.#open(plan);
    const wanted = checked(z.int32().min(1).optional(), number);
    return this.#shown(stored, await needVersion(this.#connection.db, stored, wanted));
  };

  startWorker = async (given: unknown = {}): Promise<void> => {
    this.#workers.push(await startWorker(this.#connection, checked(workerOptions, given)));
  };

  wait = async (
    campaign: number | string,
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<Results> => {
    const id = await this.#idOf(campaign);
    await waitForCampaign(this.#connection.db, id, { signal });
    signal?.throwIfAborted();
    return this.report(id);
  };

  report = async (reference: number | string): Promise<Results> => {
    const id = await this.#idOf(reference);
    const { campaign, rows, shortcomings } = await readReport(this.#connection.db, id);
    return { campaign, rows, shortcomings };
  };

  cancel = async (campaign: number | string): Promise<number> =>
    cancel(this.#connection, await this.#idOf(campaign));

  runs = async (query: unknown = {}): Promise<Page<RunListing>> =>
    searchRuns(this.#connection.db, checked(runQuery, query));

  show = async (run: number): Promise<RunDetail> =>
    findRun(this.#connection.db, checked(z.int32(), run));

  best = (instance?: string): Promise<BestRun[]> => readBests(this.#connection.db, instance);

  close = async (): Promise<void> => {
    await Promise.all(this.#workers.splice(0).map((worker) => worker.handBack()));
    await this.#connection.close();
  };

  async #open(plan: unknown): Promise<{ stored: StoredPlan; number: number }> {
    const { id, version } = planHandle.safeParse(plan).data ?? {};
    const stored = id && (await openPlan(this.#connection.db, { uuid: id }));
    if (!stored || !version)
      throw new InputError('this is no plan of this database; pass one that plans() gave');
    return { stored, number: version };
  }

  async #shown(stored: StoredPlan, version: Version): Promise<Plan> {
    await traceVersion(this.#connection, stored, version);
    return structuredClone((await showVersion(this.#connection.db, stored, version)).plan);
  }

  async #idOf(campaign: number | string): Promise<number> {
    return (await findCampaign(this.#connection.db, campaign)).id;
  }
}
