// Installing, testing and packing each ask for a build. This tells whether dist/ already is one of these sources.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'dist/.built-from';
/** With what the build generates in src, so that losing that calls for another. */
const FOLDERS = ['src', 'web', 'scripts', 'prisma'];
const FILES = ['package.json', 'package-lock.json', 'prisma.config.ts', 'tsconfig.json'];

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name),
  );

const hash = createHash('sha256');
for (const file of [...FILES.filter(existsSync), ...FOLDERS.flatMap(filesIn)].sort())
  hash.update(`${file}\0`).update(readFileSync(file));
const sources = hash.digest('hex');

if (process.argv[2] === 'stamp') writeFileSync(STAMP, sources);
else process.exitCode = Number(!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== sources);
