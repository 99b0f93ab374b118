import { randomBytes } from 'node:crypto';
import { lstatSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Swap {
  file: string;
  /** What takes its place. Without one, the file only goes. */
  draft?: string;
  /** Where the old file is kept. Without this, it is deleted. */
  keptAs?: string;
}

/** A hidden name on the same disk as the file, so that a rename is all it takes. */
export const nameBeside = (file: string): string =>
  join(dirname(file), `.gannet-${randomBytes(8).toString('hex')}.part`);

/** Makes all the swaps or none. A rename replaces a link itself, and never what it points to. */
export function swapFiles(swaps: Swap[]): void {
  const moves: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    moves.push([from, to]);
  };
  const spent: string[] = [];
  try {
    for (const { file, draft, keptAs } of swaps) {
      if (lstatSync(file, { throwIfNoEntry: false })) {
        const old = keptAs ?? nameBeside(file);
        move(file, old);
        if (!keptAs) spent.push(old);
      }
      if (draft) move(draft, file);
    }
  } catch (error) {
    // On Windows, a workbook that is open cannot be moved.
    for (const [from, to] of moves.reverse()) renameSync(to, from);
    throw error;
  }
  for (const old of spent) rmSync(old, { force: true });
}
