import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function stemOf(file: string): string {
  return basename(file).replace(/\.\w+(\.gz)?$/i, '');
}

/** As people sort: n32 comes before n101. */
export function inNaturalOrder(paths: string[]): string[] {
  return paths.toSorted(new Intl.Collator('en', { numeric: true }).compare);
}

export function filesIn(folder: string, wanted: (name: string) => boolean): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const files = entries.filter((entry) => !entry.isDirectory() && wanted(entry.name));
  return inNaturalOrder(files.map(({ name }) => join(folder, name)));
}
