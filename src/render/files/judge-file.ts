import { accessSync, constants, lstatSync, readFileSync } from 'node:fs';
import { InputError } from '../../problem/input-error.ts';
import type { Recogniser } from './authorship.ts';
import { checksumOf } from './checksums.ts';

/** Gannet writes no larger file, and reading one to find that out would take the memory. */
const LARGEST_BYTES = 500 * 2 ** 20;
const MOST_LISTED = 10;

export const NOT_OURS = 'Gannet did not write this file';

/** What lies at a path: nothing, a file of Gannet's, or an obstacle that --force may or may not remove. */
export type Occupant = 'none' | 'intact' | 'edited' | { obstacle: string; yields: boolean };

/** Whatever the content: a link, a folder, a device or a file that is protected. */
export function obstacleAt(file: string): Occupant | undefined {
  const found = lstatSync(file, { throwIfNoEntry: false });
  if (!found) return 'none';
  if (found.isSymbolicLink()) return { obstacle: 'this is a link', yields: true };
  if (!found.isFile())
    return {
      obstacle: found.isDirectory() ? 'this is a folder' : 'this is no file',
      yields: false,
    };
  try {
    accessSync(file, constants.R_OK | constants.W_OK);
    return undefined;
  } catch {
    return { obstacle: 'this file is protected', yields: true };
  }
}

/** `checksum` is that of what Gannet last wrote there, if it is known. */
export function judgeFile(file: string, recognise: Recogniser, checksum?: string): Occupant {
  const plain = obstacleAt(file);
  if (plain) return plain;
  const foreign = { obstacle: NOT_OURS, yields: true };
  if (lstatSync(file).size > LARGEST_BYTES) return foreign;
  const bytes = readFileSync(file);
  if (checksum === checksumOf(bytes)) return 'intact';
  const authorship = recognise(bytes, checksum !== undefined);
  if (authorship === 'foreign') return foreign;
  return checksum ? 'edited' : authorship;
}

/** Files that are in the way. Nothing has been written. */
export class FilesInTheWay extends InputError {}

export function refuseObstacles(found: [file: string, Occupant][], force = false): void {
  const lines = found.flatMap(([file, occupant]) => {
    if (typeof occupant === 'string' || (force && occupant.yields)) return [];
    const forced = occupant.yields ? ', or replace it with --force' : '';
    return `${file}: ${occupant.obstacle}; move it, or choose another --out${forced}`;
  });
  const more = lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : [];
  if (lines.length > 0)
    throw new FilesInTheWay([...lines.slice(0, MOST_LISTED), ...more].join('\n'));
}

/** For a refusal that comes after the work, to say that the work is not lost. */
export const withAdvice = (error: unknown, advice: string): unknown =>
  error instanceof FilesInTheWay ? new FilesInTheWay(`${error.message}\n${advice}`) : error;
