import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';

export const repo = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const fixture = (name) => repo(`test/fixtures/${name}`);
export const example = (name) => repo(`examples/instances/${name}.vrp`);
export const publicFile = (path) => join(process.env.BENCHMARK_DIR, path);
export const newFolder = () => mkdtempSync(join(inject('scratch'), 'case-'));

export function saved(content, name = 'case.vrp') {
  const file = join(newFolder(), name);
  writeFileSync(file, content);
  return file;
}
