// A hidden file in each folder says what Gannet last wrote there, so that any edit shows.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const CHECKSUMS = '.gannet-checksums';

export const checksumOf = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('hex');

/** By each file's path within the folder. The lines are those of sha256sum. */
export function readChecksums(folder: string): Map<string, string> {
  const file = join(folder, CHECKSUMS);
  const text = existsSync(file) && statSync(file).isFile() ? readFileSync(file, 'utf8') : '';
  const lines = [...text.matchAll(/^([0-9a-f]{64}) {2}(.+)$/gm)];
  return new Map(lines.map(([, checksum, name]) => [name, checksum]));
}

export const formatChecksums = (checksums: Map<string, string>): string =>
  [...checksums].map(([name, checksum]) => `${checksum}  ${name}\n`).join('');
