// Reads a plan's own workbook after a dispatcher has moved its rows.
import * as z from 'zod';
import { LIST_FILE } from '../../../formats/text-file.ts';
import { InputError } from '../../../problem/input-error.ts';
import type { Database } from '../../../store/database.ts';
import { describePlan } from '../../plan.ts';
import type { Plan } from '../../plan-fields.ts';
import { readGrids } from '../../sheets/grid/grid.ts';
import { MOST_ROWS } from '../../sheets/grid/limits.ts';
import { type RouteSheet, readRouteSheet } from '../../sheets/routes/route-sheet.ts';
import { needVersion, openPlan, type StoredPlan } from '../../stored-plan.ts';
import { solvedAs } from '../dispatch.ts';
import type { PlanEdit } from '../edit-fields.ts';
import { listVersions } from '../edit-plan.ts';
import { checkOf, VERSION_TAB } from '../version-tab.ts';
import { editsOfRows } from './row-edits.ts';

export interface HandedBack {
  file: string;
  sheet: RouteSheet;
  id: string;
  version: number;
  check: string;
}

const versionRow = z.tuple(
  [z.unknown(), z.coerce.number().int(), z.guid(), z.string()],
  z.unknown(),
);

/** It needs no database, so a file that is no such workbook is refused before any server starts. */
export async function readHandedBack(file: string): Promise<HandedBack> {
  const grids = await readGrids(file, { fit: () => 0, limits: LIST_FILE, mostRows: MOST_ROWS });
  const tab = grids.find(({ tab }) => tab?.name === VERSION_TAB);
  const { data } = versionRow.safeParse(tab?.rows[1]?.cells);
  if (!data)
    throw new InputError(
      `it has no "${VERSION_TAB}" tab that names its plan; move the rows in the plan.xlsx that "gannet report CAMPAIGN --out FOLDER" writes, and leave that tab as it is`,
      { file },
    );
  const [, version, id, check] = data;
  const sheet = await readRouteSheet(file, { tab: 'Stops', order: 'rows', fillDown: false });
  return { file, sheet, id, version, check };
}

async function writtenFrom(db: Database, stored: StoredPlan, handed: HandedBack): Promise<Plan> {
  const numbers = (await listVersions(db, stored)).map(({ version }) => version).reverse();
  const likeliestFirst = numbers.toSorted(
    (a, b) => Number(b === handed.version) - Number(a === handed.version),
  );
  for (const number of likeliestFirst) {
    const { dispatch } = await needVersion(db, stored, number);
    const plan = describePlan(solvedAs(stored, dispatch, number));
    if (checkOf(plan) === handed.check) return plan;
  }
  throw new InputError(
    `it is of routes that this database does not have; write it again with "gannet report ${stored.campaignId} --out FOLDER"`,
    handed,
  );
}

export async function editsHandedBack(
  db: Database,
  handed: HandedBack,
): Promise<{ stored: StoredPlan; version: number; edits: PlanEdit[] }> {
  const stored = await openPlan(db, { uuid: handed.id });
  if (!stored)
    throw new InputError(
      'its plan is not in this database; use the one that made it, or import it',
      handed,
    );
  const plan = await writtenFrom(db, stored, handed);
  return { stored, version: plan.version, edits: editsOfRows(handed.sheet, plan, stored.manifest) };
}
