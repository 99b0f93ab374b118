import { accessSync, constants, mkdirSync } from 'node:fs';
import { InputError } from '../problem/input-error.ts';

export interface WriteOptions {
  /** Replaces whatever file is in the way. */
  force?: boolean;
  /** Hears of each file that was kept, or moved out of the way. */
  tell?: (note: string) => void;
}

/** Making the folder early finds a bad path before the work is done. */
export function makeOutFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot write here (${code}); give --out a folder`, { file: folder });
  }
}

/** A user's name as a file's, which cannot leave its folder. */
export function fileStem(name: string): string {
  const letters = [...name.replace(/[^\p{L}\p{N}._+-]+/gu, '_').replace(/^[._-]+|_$/g, '')];
  return letters.slice(0, 60).join('') || 'unnamed';
}

/** Names for the files of one folder. None overwrites another, even where case makes no difference. */
export class FileStems {
  readonly #taken = new Set<string>();

  take(name: string): string {
    const base = fileStem(name);
    let stem = base;
    for (let copy = 2; this.#taken.has(stem.toLowerCase()); copy++) stem = `${base}_${copy}`;
    this.#taken.add(stem.toLowerCase());
    return stem;
  }
}
