// The tab by which a workbook that is handed back tells which plan it is, and which version of it.
import type { Table } from '../../render/table.ts';
import type { Plan } from '../plan-fields.ts';

export const VERSION_TAB = 'Version';

export const versionTable = (id: string, { name, version }: Plan): Table => ({
  columns: ['Plan', 'Version', 'Id'].map((title) => ({ title, field: title.toLowerCase() })),
  rows: [[name, version, id]],
});
