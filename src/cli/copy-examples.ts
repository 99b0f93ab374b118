import { cpSync, existsSync, readdirSync } from 'node:fs';
import { isFolder } from '../formats/paths.ts';
import { packagePath } from '../package/package-path.ts';
import { InputError } from '../problem/input-error.ts';
import { makeOutFolder } from '../render/out-folder.ts';

/** Copies the examples that ship with Gannet. It overwrites nothing. */
export function copyExamples(folder: string): void {
  if (existsSync(folder) && (!isFolder(folder) || readdirSync(folder).length > 0))
    throw new InputError('this exists already; give --out a new folder', { file: folder });
  makeOutFolder(folder);
  cpSync(packagePath('examples'), folder, { recursive: true });
}
