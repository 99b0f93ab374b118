import type { Connection } from '../../connection/connection.ts';
import type { PlanVersion } from '../../planning/editing/edit-fields.ts';
import { readTracedPlans } from '../../planning/map/read-traced.ts';
import { traceVersion } from '../../planning/map/trace-plans.ts';
import { summaryTable, versionNote } from '../../planning/outputs/tables.ts';
import { writePlans } from '../../planning/outputs/write-plans.ts';
import type { Plan } from '../../planning/plan-fields.ts';
import { basemapOf, showVersion } from '../../planning/read-plans.ts';
import type { StoredPlan, Version } from '../../planning/stored-plan.ts';
import { plural } from '../../problem/messages.ts';
import { type Column, fixed, tabulate } from '../../render/table.ts';
import type { FormatFlags, OutFlags } from '../flags/output.ts';
import { print, tell } from './print.ts';
import { withSteps } from './steps.ts';

type Row = Omit<PlanVersion, 'changes'> & { changes: string; state: string };

const COLUMNS: Column<Row>[] = [
  { title: 'Version', field: 'version' },
  { title: 'From', field: 'parent' },
  { title: 'State', field: 'state' },
  { title: 'Made', field: 'created_at' },
  { title: 'By', field: 'author' },
  { title: 'Cost', field: 'cost', show: fixed(2) },
  { title: 'Exceptions', field: 'exceptions' },
  { title: 'Changes', field: 'changes' },
];

export function printVersions(flags: FormatFlags, versions: PlanVersion[]): void {
  const rows = versions.map((version) => ({
    ...version,
    state: version.current ? 'current' : version.set_aside ? 'set aside' : '',
    changes: version.parent === null ? "The solver's plan." : version.changes.join(' '),
  }));
  print(flags, { json: versions, table: tabulate(COLUMNS, rows) });
}

export async function printVersion(
  connection: Connection,
  stored: StoredPlan,
  version: Version,
  flags: FormatFlags,
): Promise<Plan> {
  await withSteps((progress) => traceVersion(connection, stored, version, progress));
  const { plan } = await showVersion(connection.db, stored, version);
  print(flags, { json: { campaign: stored.campaignId, ...plan }, table: summaryTable(plan) });
  const missed = plan.unassigned.length;
  const lines = [
    versionNote(plan),
    ...plan.exceptions.map(({ message }) => `Exception: ${message}`),
    missed > 0 && `Warning: ${plural(missed, 'order')} unassigned`,
  ];
  for (const line of lines) if (line) tell(line);
  return plan;
}

/** Laid out as `gannet plan` did, so that the same folder takes them. */
export async function writeCurrent(
  connection: Connection,
  campaignId: number,
  out: string,
  { force }: OutFlags,
): Promise<void> {
  const found = await withSteps((progress) => readTracedPlans(connection, campaignId, progress));
  await writePlans(found, out, { force, tell });
  tell(`Wrote ${out}.`);
}

export async function writeVersion(
  { db }: Connection,
  { experimentId }: StoredPlan,
  plan: Plan,
  out: string,
  { force }: OutFlags,
): Promise<void> {
  await writePlans(
    { plans: [plan], unsolved: [], batch: false, basemapOf: () => basemapOf(db, experimentId) },
    out,
    { force, tell },
  );
  tell(`Wrote ${out}.`);
}
