import type { Page, RunQuery } from '../history/run-query.ts';
import type { EditOptions, PlanEdit, PlanVersion } from '../planning/editing/edit-fields.ts';
import type { Plan } from '../planning/plan-fields.ts';
import type { ResultRow } from '../store/result-row.ts';
import type { BestRun, RunDetail, RunListing } from '../store/run.ts';
import type { Day, QueuedPlanOptions } from './day.ts';
import type { Instance } from './instance.ts';

/** What is left out comes from the environment and `.env`, as for the command. */
export interface ConnectOptions {
  databaseUrl?: string;
  redisUrl?: string;
  queuePrefix?: string;
  /** The embedded Postgres's folder. */
  home?: string;
  logLevel?: string;
}

/** A list is an axis of the grid. */
type Grid<Value> = Value | Value[];

interface Limits {
  /** Seconds, or a formula in the number of customers, such as "n/20". */
  timeLimit?: Grid<number | string>;
  iterations?: Grid<number | string>;
  noImprovement?: Grid<number | string>;
  targetCost?: number;
}

interface SolverEntry extends Limits {
  algorithm: string;
  label?: string;
  set?: Record<string, Grid<string | number | boolean | null>>;
}

/** The settings of a campaign file. */
export interface CampaignOptions extends Limits {
  name?: string;
  tags?: string[];
  solvers?: (string | SolverEntry)[];
  trials?: number;
  seed?: number;
  race?: boolean | { firstTest?: number; alpha?: number; budget?: number };
  /** Each instance's trials work together, for one run. */
  cooperate?: boolean;
  combineLimit?: number;
  priority?: number;
  idempotencyKey?: string;
}

interface Report {
  campaign: number;
  rows: ResultRow[];
  /** What keeps it from being a success, such as failed or unfinished trials. */
  shortcomings: string[];
}

/** A campaign is named by its id or its name. */
export interface Gannet {
  submit(
    instances: Instance[],
    options?: CampaignOptions,
  ): Promise<{ campaign: number; trials: number }>;
  /** Queues a plan for each sheet and date. `errors` says why any sheet gave none. */
  submitPlan(
    day: Day,
    options?: QueuedPlanOptions,
  ): Promise<{ campaign: number; trials: number; errors: string[] }>;
  /** The campaign's plans so far, each in its current version. */
  plans(campaign: number | string): Promise<Plan[]>;
  /**
   * Makes the edits on that version of a stored plan, all or none, and gives the new version. It
   * rejects with `BrokenRules` or `EditConflict`.
   */
  editPlan(plan: Plan, edits: PlanEdit[], options?: EditOptions): Promise<Plan>;
  /** Oldest first. */
  planVersions(plan: Plan): Promise<PlanVersion[]>;
  /** Another version of the same plan; by default, the current one. */
  planVersion(plan: Plan, version?: number): Promise<Plan>;
  /** Takes trials from the queue, in child processes, until `close`. */
  startWorker(options?: { concurrency?: number }): Promise<void>;
  /** The report, once the campaign has ended. It rejects if the signal comes first. */
  wait(campaign: number | string, options?: { signal?: AbortSignal }): Promise<Report>;
  report(campaign: number | string): Promise<Report>;
  /** Gives how many trials it stopped. */
  cancel(campaign: number | string): Promise<number>;
  runs(query?: RunQuery): Promise<Page<RunListing>>;
  show(run: number): Promise<RunDetail>;
  /** The best run ever for each instance, or for those of this name. */
  best(instance?: string): Promise<BestRun[]>;
  /** Hands unfinished trials back to the queue, and lets the servers go. */
  close(): Promise<void>;
}

/** Opens the database and the queue. Their code loads only now. */
export async function connect(options: ConnectOptions = {}): Promise<Gannet> {
  return (await import('./client.ts')).Client.open(options);
}
