import type { Connection } from '../connection/connection.ts';
import { BrokenRules, EditConflict } from '../planning/editing/edit-errors.ts';
import type { EditOptions, PlanEdit } from '../planning/editing/edit-fields.ts';
import { editPlan } from '../planning/editing/edit-plan.ts';
import {
  editsHandedBack,
  type HandedBack,
  readHandedBack,
} from '../planning/editing/workbook/handed-back.ts';
import { needVersion, type StoredPlan } from '../planning/stored-plan.ts';
import { InputError } from '../problem/input-error.ts';
import { makeOutFolder } from '../render/out-folder.ts';
import { solveApart } from '../worker/solve-apart.ts';
import { checkStoredOut } from './check-out.ts';
import { connected } from './connected.ts';
import type { FormatFlags, OutFlags } from './flags/output.ts';
import type { ServerFlags } from './flags/servers.ts';
import { tell } from './print/print.ts';
import { printVersion, writeCurrent } from './print/versions.ts';
import { planNamed } from './requests/stored-plan.ts';

type Lists = Partial<Record<'unassign' | 'offRoad' | 'onRoad' | 'lock' | 'unlock', string[]>>;

export interface EditFlags extends Lists, EditOptions, FormatFlags, OutFlags, ServerFlags {
  plan?: string;
  optimise?: boolean;
  timeLimit?: number;
  keepDrivers?: boolean;
  undo?: boolean;
  restore?: number;
  reapply?: number;
}

/** Any sheet is taken for a file, so that one which is no workbook is told so. */
const SHEET = /\.(xlsx?|xlsm|ods|csv|tsv)$/i;

function lockOf(text: string): PlanEdit {
  const [, vehicle, stops] = /^(.+)=(\d+)$/s.exec(text) ?? [];
  return vehicle
    ? { type: 'lock', vehicle, stops: Number(stops) }
    : { type: 'lock', vehicle: text };
}

/** What frees a vehicle comes before a workbook's rows, and the rest after them. */
function editsOf(flags: EditFlags): [before: PlanEdit[], after: PlanEdit[]] {
  const { optimise, timeLimit, keepDrivers, unassign = [], lock = [] } = flags;
  if (!optimise && (timeLimit || keepDrivers))
    throw new InputError(
      `${keepDrivers ? '--keep-drivers' : '--time-limit'} is for --optimise; add that`,
    );
  const each = (type: 'off-road' | 'on-road' | 'unlock', vehicles: string[] = []): PlanEdit[] =>
    vehicles.map((vehicle) => ({ type, vehicle }));
  const earlier = (['restore', 'reapply'] as const).flatMap((type) =>
    flags[type] ? { type, version: flags[type] } : [],
  );
  return [
    [
      ...(flags.undo ? [{ type: 'undo' } as const] : []),
      ...each('unlock', flags.unlock),
      ...each('on-road', flags.onRoad),
      ...earlier,
    ],
    [
      ...unassign.map((order): PlanEdit => ({ type: 'unassign', order })),
      ...lock.map(lockOf),
      ...each('off-road', flags.offRoad),
      ...(optimise ? [{ type: 'optimise', timeLimit, keepDrivers } as const] : []),
    ],
  ];
}

/** The same refusal, with the flag that gets past it. */
function withRemedy(error: unknown, { campaignId, manifest }: StoredPlan): unknown {
  if (error instanceof BrokenRules)
    return new InputError(
      `${error.message}\nnothing was stored; change that, or keep it with --accept-exceptions`,
    );
  if (!(error instanceof EditConflict)) return error;
  const plan = manifest.inBatch ? ` --plan ${JSON.stringify(manifest.name)}` : '';
  return new InputError(
    `${error.message} with: gannet edit ${campaignId}${plan} --reapply ${error.kept}`,
  );
}

async function target(
  { db }: Connection,
  given: string | HandedBack,
  flags: EditFlags,
): Promise<{ stored: StoredPlan; version: number; edits: PlanEdit[] }> {
  if (typeof given !== 'string') return editsHandedBack(db, given);
  const stored = await planNamed(db, given, flags.plan);
  return { stored, version: (await needVersion(db, stored)).number, edits: [] };
}

export async function runEdit(plan: string, flags: EditFlags): Promise<void> {
  const [before, after] = editsOf(flags);
  const handed = SHEET.test(plan) ? await readHandedBack(plan) : undefined;
  if (!handed && before.length + after.length === 0)
    throw new InputError(
      'say what to change, or name a plan.xlsx whose rows you moved; "gannet edit --help" lists the edits',
    );
  for (const warning of handed?.sheet.warnings ?? []) tell(`Warning: ${warning}`);
  if (flags.out) makeOutFolder(flags.out);
  await connected(flags, async (connection) => {
    const { stored, version, edits } = await target(connection, handed ?? plan, flags);
    await checkStoredOut(connection.db, stored.campaignId, flags);
    const { acceptExceptions, dryRun, author } = flags;
    const options = { version, acceptExceptions, dryRun, author, solve: solveApart };
    const all = [...before, ...edits, ...after];
    const edited = await editPlan(connection.db, stored, all, options).catch((error: unknown) =>
      Promise.reject(withRemedy(error, stored)),
    );
    for (const change of edited.version.changes) tell(change);
    if (!edited.stored)
      tell(
        dryRun
          ? 'This was a dry run, so nothing was stored.'
          : 'Nothing has changed, so there is no new version.',
      );
    await printVersion(connection, stored, edited.version, flags);
    if (flags.out) await writeCurrent(connection, stored.campaignId, flags.out, flags);
  });
}
