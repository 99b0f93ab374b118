import { accessSync, constants, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatSolution } from '../formats/solution-file.ts';
import { InputError } from '../problem/input-error.ts';
import type { Problem, Routes } from '../problem/problem.ts';
import { routeMap } from './route-map.ts';

export interface NamedSolution {
  instance: string;
  routes: Routes;
  cost: number;
}

/** A folder of .sol and .svg files. Making it early finds a bad path before the work is done. */
export class SolutionFolder {
  readonly #folder: string;
  readonly #stems = new Set<string>();

  constructor(folder: string) {
    this.#folder = folder;
    try {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new InputError(`cannot write here (${code}); give --out a folder`, { file: folder });
    }
  }

  write(problem: Problem, { instance, routes, cost }: NamedSolution): void {
    const stem = join(this.#folder, this.#freeStem(instance));
    writeFileSync(`${stem}.sol`, formatSolution(routes, cost));
    writeFileSync(`${stem}.svg`, routeMap(instance, problem, routes));
  }

  /** A name from a file must not leave the folder, nor overwrite one that differs only in case. */
  #freeStem(name: string): string {
    const letters = [...name.replace(/[^\p{L}\p{N}._+-]+/gu, '_').replace(/^[._-]+|_$/g, '')];
    const base = letters.slice(0, 60).join('') || 'instance';
    let stem = base;
    for (let copy = 2; this.#stems.has(stem.toLowerCase()); copy++) stem = `${base}_${copy}`;
    this.#stems.add(stem.toLowerCase());
    return stem;
  }
}
