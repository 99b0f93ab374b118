import { InputError } from '../problem/input-error.ts';
import { type Outcome, runTrial } from '../solvers/run-trial.ts';
import { freshName, unbalancedName } from './manifest.ts';
import { noProgress } from './map/progress.ts';
import { findGraph } from './map/road-map.ts';
import { onItsRoads, traceLegs, untraced } from './map/trace.ts';
import { describePlan } from './plan.ts';
import type { Plan } from './plan-fields.ts';
import { type PlanRequest, preparePlans } from './prepare-plans.ts';

/** One day's plan from one trial in this process. A day that is balanced, or keeps its drivers, has others to compare with. */
export async function planHere(request: PlanRequest, home: string): Promise<Plan> {
  const { campaign, days, faults } = await preparePlans(request, { home, now: new Date() });
  if (faults.length > 0) throw new InputError(faults.join('\n'));
  if (days.length > 1)
    throw new InputError(`these are ${days.length} days; plan each by itself, or use submitPlan`);
  const outcomes = new Map<string, Outcome>();
  for (const { instance, configuration, start } of campaign.experiments)
    outcomes.set(
      instance.name,
      await runTrial({ ...configuration, problem: instance.problem, seed: request.seed, start }),
    );
  const [{ feasible, routes, violations }] = outcomes.values();
  if (!feasible) throw new Error(`no feasible plan was found: ${violations[0]}`);
  const [{ manifest, problem }] = days;
  const solved = { manifest, problem, routes };
  const [unbalanced, fresh] = [unbalancedName, freshName]
    .map((nameOf) => outcomes.get(nameOf(manifest)))
    .map((twin) => (twin?.feasible ? twin : undefined));
  if (!manifest.map) return describePlan(solved, unbalanced?.cost, fresh?.routes);
  const graph = findGraph(manifest.map.key, home);
  const traces =
    graph && (await traceLegs(graph, untraced(solved, {}), manifest.map.profiles, noProgress));
  return describePlan(onItsRoads(solved, traces ?? {}), unbalanced?.cost, fresh?.routes);
}
