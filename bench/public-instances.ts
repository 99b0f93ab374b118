import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

export interface Listing {
  set: string;
  name: string;
  file: string;
  customers: number;
  rounding: string;
  bks: number | null;
  routes: number | null;
  freeFleetBks: number | null;
}

/** The rows of bks.csv in BENCHMARK_DIR, with each file's full path. */
export function publicInstances(): Listing[] {
  const folder = process.env.BENCHMARK_DIR;
  if (!folder) throw new Error('set BENCHMARK_DIR to the folder that holds bks.csv');
  const rows = parse<Record<string, string>>(readFileSync(join(folder, 'bks.csv')), {
    columns: true,
  });
  const optional = (text: string): number | null => (text === '' ? null : Number(text));
  return rows.map((row) => ({
    set: row.set,
    name: row.name,
    file: join(folder, row.file),
    customers: Number(row.customers),
    rounding: row.rounding,
    bks: optional(row.bks),
    routes: optional(row.routes),
    freeFleetBks: optional(row.bks_free_fleet),
  }));
}
