// The tab by which a workbook that is handed back tells which plan it is, and which version of it.
import { createHash } from 'node:crypto';
import type { Table } from '../../render/table.ts';
import type { Plan } from '../plan-fields.ts';

export const VERSION_TAB = 'Version';

/** An import may give a version another number, so its routes are what prove it to be the one. */
export function checkOf({ routes }: Plan): string {
  const calls = routes.map(({ vehicle, stops }) => [
    vehicle,
    stops.map(({ id, trip }) => [id, trip]),
  ]);
  return `r${createHash('sha256').update(JSON.stringify(calls)).digest('hex').slice(0, 12)}`;
}

export const versionTable = (id: string, plan: Plan): Table => ({
  columns: ['Plan', 'Version', 'Id', 'Check'].map((title) => ({
    title,
    field: title.toLowerCase(),
  })),
  rows: [[plan.name, plan.version, id, checkOf(plan)]],
});
