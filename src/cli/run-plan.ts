import { readSettings } from '../connection/settings.ts';
import { wholeCores } from '../package/cores.ts';
import { isVroomFile } from '../planning/batch.ts';
import { type PreparedPlans, preparePlans } from '../planning/prepare-plans.ts';
import { vroomRefusal } from '../planning/vroom/answer.ts';
import { InputError } from '../problem/input-error.ts';
import { connected } from './connected.ts';
import type { FormatFlags } from './flags/output.ts';
import type { PlanFlags } from './flags/plan.ts';
import type { ServerFlags } from './flags/servers.ts';
import type { WorkerFlags } from './flags/worker.ts';
import { print, tell } from './print/print.ts';
import { withSteps } from './print/steps.ts';
import { planRequestFrom } from './requests/plan.ts';
import { exitSoon } from './signals.ts';
import { keepHeapSmall } from './small-heap.ts';

export type PlanCommandFlags = PlanFlags &
  WorkerFlags &
  ServerFlags & { format: FormatFlags['format'] | 'vroom'; name?: string };

async function prepared(
  orders: string | undefined,
  flags: PlanCommandFlags,
): Promise<PreparedPlans> {
  try {
    if (flags.format === 'vroom' && !isVroomFile(orders))
      throw new InputError(
        "--format vroom answers a problem in VROOM's JSON; name a .json file, or use --format json",
      );
    const request = { ...planRequestFrom(orders, flags), name: flags.name };
    const { home } = readSettings(flags);
    const now = new Date(performance.timeOrigin);
    return await withSteps((progress) => preparePlans(request, { home, now, progress, tell }));
  } catch (error) {
    if (flags.format === 'vroom' && error instanceof InputError)
      print({ format: 'json' }, { json: vroomRefusal(error.message) });
    throw error;
  }
}

/** Reads the sheets before any server starts, and then plans them with this process's own workers. */
export async function runPlan(orders: string | undefined, flags: PlanCommandFlags): Promise<void> {
  keepHeapSmall();
  const { campaign: planned, days, faults, notes, warnings } = await prepared(orders, flags);
  for (const line of faults.flatMap((fault) => fault.split('\n'))) tell(`error: ${line}`);
  for (const note of notes) tell(`Note: ${note}`);
  for (const warning of warnings) tell(`Warning: ${warning}`);
  if (flags.out) {
    const { checkPlanFolder } = await import('../planning/outputs/write-plans.ts');
    const sheets = [...days.map(({ file }) => file), flags.fleet, flags.matrix, flags.timeMatrix];
    const manifests = days.map(({ manifest }) => manifest);
    const inputs = sheets.filter((file) => typeof file === 'string');
    checkPlanFolder(manifests, flags.out, { inputs, force: flags.force });
  }
  const { submit } = await import('../producer/submit.ts');
  const { printPlans } = await import('./print/plans.ts');
  const { workUntilDone } = await import('./work-until-done.ts');
  const { tracePlans } = await import('../planning/map/trace-plans.ts');
  const vroom = flags.format === 'vroom' ? days[0].vroom : undefined;
  const shown = { ...flags, format: flags.format === 'vroom' ? 'json' : flags.format } as const;
  await connected(flags, async (connection) => {
    const { campaign } = await submit(
      connection,
      { ...planned, attended: true },
      flags.concurrency ?? wholeCores(),
    );
    // Combining leaves a core idle, and changes few legs. A fault in this will show when the rest are traced.
    let tracing: Promise<unknown> | undefined;
    const traceAhead = (): void => {
      tracing ??= flags.map ? tracePlans(connection, campaign).catch(() => {}) : undefined;
    };
    const done = await workUntilDone(connection, campaign, shown, traceAhead);
    await tracing;
    if (done) await printPlans(connection, { campaign, faults, vroom, warned: true }, shown);
  });
  exitSoon();
}
