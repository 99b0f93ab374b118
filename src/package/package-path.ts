import { fileURLToPath } from 'node:url';

/** A file that ships with Gannet. This module lies two folders deep, in the source and in the build alike. */
export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}
