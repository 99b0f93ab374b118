import { wholeCores } from '../package/cores.ts';
import { InputError } from '../problem/input-error.ts';
import type { ConstrainedProblem } from '../problem/itinerary.ts';
import type { Routes } from '../problem/problem.ts';
import { prepare, soleCandidate } from '../producer/prepare.ts';
import { checkTeam, formTeams } from '../producer/teams/form-teams.ts';
import type { Configuration } from '../solvers/configuration.ts';
import type { NewCampaign } from '../store/campaigns/create-campaign.ts';
import { type Batch, type BatchOptions, newTranscript, readBatch } from './batch.ts';
import { keepingDrivers } from './keep-drivers.ts';
import { freshName, unbalancedName } from './manifest.ts';
import { checkTimeZone, parseDeadline } from './night/deadline.ts';
import type { RoadContext } from './roads/road-source.ts';
import type { Transcript } from './sheet-days.ts';

/** What `plan` is asked for, and what a schedule stores. */
export interface PlanRequest extends BatchOptions {
  configuration: Configuration;
  seed: number;
  priority: number;
  trials?: number;
  /** By default, a plan's trials cooperate if it has a deadline, and there are more slots than plans. */
  cooperate?: boolean;
  name?: string;
  tags?: string[];
  deadline?: string;
  timeZone?: string;
  out?: string;
  /** Replaces any file in `out`. */
  force?: boolean;
  webhook?: string;
}

export interface PreparedPlans {
  campaign: NewCampaign;
  /** What was read, whether or not it is in the campaign. */
  days: Batch['plans'];
  /** Why some sheets gave no plan. */
  faults: string[];
  notes: string[];
  /** Those of all its plans, each once. */
  warnings: string[];
}

/** More time than this for each order gains next to nothing, however far off the deadline is. */
const MOST_SECONDS_AN_ORDER = 1;
/** With room to spare, on one core in a city. */
const TRACING_MS_AN_ORDER = 25;

/** The day's own problem, and then those that show what its balance and the keeping of its drivers cost. */
function problemsOf({
  manifest,
  problem,
  unbalanced,
  start,
}: Batch['plans'][number]): { name: string; problem: ConstrainedProblem; start?: Routes }[] {
  const kept = manifest.earlier && start;
  const keeping = (day: ConstrainedProblem): ConstrainedProblem =>
    kept ? keepingDrivers(day, kept) : day;
  return [
    { name: manifest.name, problem: keeping(problem), start },
    ...(unbalanced
      ? [{ name: unbalancedName(manifest), problem: keeping(unbalanced), start: kept }]
      : []),
    ...(kept ? [{ name: freshName(manifest), problem }] : []),
  ];
}

/** Before anything is read, or a schedule is stored. */
export function checkCooperation({ cooperate, configuration, trials = 2 }: PlanRequest): void {
  if (cooperate) checkTeam(configuration, trials);
}

/** Reads the sheets and makes their campaign, with no server. */
export async function preparePlans(
  request: PlanRequest,
  {
    now,
    transcript = newTranscript(),
    ...context
  }: RoadContext & { now: Date; transcript?: Transcript },
): Promise<PreparedPlans> {
  const { name, priority, configuration, cooperate } = request;
  checkCooperation(request);
  checkTimeZone(request.timeZone);
  const due = request.deadline ? parseDeadline(request.deadline, now, request.timeZone) : undefined;
  const batch = await readBatch(request, { ...context, until: due }, transcript);
  const faults = batch.faults.map(({ message }) => message);
  const problems = batch.plans.map(problemsOf);
  const trials =
    request.trials ??
    Math.max(cooperate ? 2 : 1, Math.ceil(Math.min(8, wholeCores()) / problems.flat().length));
  const experiments = batch.plans.flatMap(({ manifest, problem, basemap, file }, day) => {
    const { customers } = problem;
    const { stop } = configuration;
    const usual = due ? MOST_SECONDS_AN_ORDER * customers : Math.min(120, customers / 10);
    const timeLimit =
      stop.timeLimit ?? (stop.iterations && !due ? undefined : Math.max(0.5, usual));
    try {
      const [experiment, ...twins] = prepare({
        instances: problems[day].map(({ name, problem }) => ({ name, file, problem, bks: null })),
        candidates: soleCandidate({ ...configuration, stop: { ...stop, timeLimit } }),
        combineLimit: due ? 0 : 2,
        firstSeed: request.seed,
        trials,
      }).experiments.map((each, at) => ({ ...each, start: problems[day][at].start }));
      return [{ ...experiment, manifest, basemap }, ...twins];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
      return [];
    }
  });
  if (experiments.length === 0) throw new InputError(faults.join('\n'));
  // The plans are due as files, and writing those takes a moment.
  const orders = experiments.reduce((sum, { instance }) => sum + instance.problem.customers, 0);
  const tracing = request.map ? TRACING_MS_AN_ORDER * orders : 0;
  const deadline = due && new Date(due.getTime() - 4000 - orders - tracing);
  const campaign: NewCampaign = {
    name,
    tags: request.tags,
    priority,
    deadline,
    experiments,
    firstSeed: request.seed,
    trials,
    bySlots: due && cooperate !== false ? { always: cooperate, trials: request.trials } : undefined,
  };
  return {
    campaign: cooperate && !due ? formTeams(campaign) : campaign,
    days: batch.plans,
    faults,
    notes: [...transcript.notes],
    warnings: [...transcript.warnings],
  };
}
