import { join } from 'node:path';
import { formatVrplib } from '../../formats/vrplib/write-vrplib.ts';
import { opensWith } from '../../render/files/authorship.ts';
import { type OutFile, writeFiles } from '../../render/files/write-files.ts';
import type { WriteOptions } from '../../render/out-folder.ts';
import { generateInstance } from './generate.ts';
import type { Recipe } from './recipe.ts';

const recognise = opensWith(
  /^NAME : .*\nCOMMENT : gannet generate /,
  /gannet generate --customers/,
);

export function generatedFile(
  customers: number,
  seed: number,
  recipe: Recipe,
): { name: string; content: string } {
  const { name, comment, problem } = generateInstance(customers, seed, recipe);
  return { name: `${name}.vrp`, content: formatVrplib(problem, name, comment) };
}

/** Writes `count` instances, with seeds that count up, and returns their paths. */
export function writeGenerated(
  series: Recipe & { customers: number; seed: number; count: number },
  folder: string,
  options: WriteOptions,
): string[] {
  const paths: string[] = [];
  function* files(): Iterable<OutFile> {
    for (let seed = series.seed; seed < series.seed + series.count; seed++) {
      const file = generatedFile(series.customers, seed, series);
      paths.push(join(folder, file.name));
      yield { ...file, folder, recognise };
    }
  }
  writeFiles(files(), options);
  return paths;
}
