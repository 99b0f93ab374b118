// Finds out before the work whether --out can take what will come of it.
import type { Manifest } from '../planning/manifest.ts';
import type { Problem } from '../problem/problem.ts';
import { checkTargets } from '../render/files/write-files.ts';
import { SolutionFolder } from '../render/solution-files.ts';
import { PARTS, ReportTargets } from '../research/reports/report-targets.ts';
import type { Database } from '../store/database.ts';
import { listInstances } from '../store/experiments/list-instances.ts';
import { loadProblem } from '../store/experiments/load-problem.ts';
import { listPlans } from '../store/plans/find-plan.ts';
import { readManifest } from '../store/plans/read-manifests.ts';
import type { OutFlags } from './flags/output.ts';

/** Each instance by name. Its problem is asked for only if a solution is there to be judged. */
export async function checkReportOut(
  instances: Map<string, () => Problem | Promise<Problem>>,
  { out, force }: OutFlags,
): Promise<void> {
  if (!out) return;
  const solutions = new SolutionFolder(out, { force });
  checkTargets(new ReportTargets(out, PARTS).usual, { force });
  for (const [name, problem] of instances) await solutions.check(name, problem);
}

export async function checkStoredOut(
  db: Database,
  campaign: number,
  flags: OutFlags,
): Promise<void> {
  if (!flags.out) return;
  const manifests: Manifest[] = [];
  for (const id of await listPlans(db, campaign))
    manifests.push((await readManifest(db, id)) as Manifest);
  if (manifests.length > 0) {
    const { checkPlanFolder } = await import('../planning/outputs/write-plans.ts');
    return checkPlanFolder(manifests, flags.out, flags);
  }
  const instances = await listInstances(db, campaign);
  await checkReportOut(
    new Map(instances.map(({ name, hash }) => [name, () => loadProblem(db, hash)])),
    flags,
  );
}
