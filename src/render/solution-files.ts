import { existsSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatSolution, readSolution, type SolutionFile } from '../formats/solution-file.ts';
import { InputError } from '../problem/input-error.ts';
import { beyondCost } from '../problem/objective.ts';
import { type Problem, type Routes, tidy } from '../problem/problem.ts';
import { verify } from '../problem/verify.ts';
import {
  type Authorship,
  eitherOf,
  isGeoJson,
  isSealed,
  opensWith,
  sealed,
} from './files/authorship.ts';
import { checkTargets, type OutFile, type Target, writeFiles } from './files/write-files.ts';
import { solutionSvg } from './map/solution-svg.tsx';
import { FileStems, makeOutFolder, type WriteOptions } from './out-folder.ts';
import { showCost } from './table.ts';

export interface NamedSolution {
  instance: string;
  routes: Routes;
  cost: number;
  /** Written beside the other two, if given. */
  geojson?: string;
}

/** The .sol file that is there already, if any. */
interface Rival {
  stem: string;
  file: string;
  authorship: Authorship;
  objective: number;
}

const isDrawing = eitherOf(
  isSealed,
  opensWith(
    /^<svg xmlns="[^"]+" width="800" [^>]*role="img" font-family="sans-serif" font-size="11">.*>cost \S+ · \d+ route/s,
    />cost \S+ · \d+ route/,
  ),
);

const isPlainFile = (file: string): boolean => existsSync(file) && lstatSync(file).isFile();

function solutionIn(file: string): SolutionFile | undefined {
  try {
    return existsSync(file) && statSync(file).isFile() ? readSolution(file) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A published solution looks just like Gannet's. What tells them apart is the drawing beside it. */
function authorshipOf(stem: string): Authorship {
  const [sol, svg] = [`${stem}.sol`, `${stem}.svg`];
  const solution = isPlainFile(sol) && isPlainFile(svg) && solutionIn(sol);
  if (!solution || isDrawing(readFileSync(svg), false) === 'foreign') return 'foreign';
  const cost = solution.stated?.cost;
  const intact =
    cost !== undefined &&
    readFileSync(sol, 'utf8') === formatSolution(solution.routes, cost) &&
    readFileSync(svg, 'utf8').includes(`>cost ${showCost(cost)} · `);
  return intact ? 'intact' : 'edited';
}

/** By the verifier, whatever a file states. What is not feasible is worse than all that is. */
function objectiveOf(problem: Problem, routes: Routes | undefined): number {
  if (!routes) return Infinity;
  const { feasible, cost } = verify(problem, routes);
  return feasible ? tidy(cost + beyondCost(problem, routes)) : Infinity;
}

/** A folder of .sol and .svg files, in which no solution gives way to a worse one. */
export class SolutionFolder {
  readonly #folder: string;
  readonly #options: WriteOptions;
  readonly #stems = new FileStems();
  readonly #checkedStems = new FileStems();

  constructor(folder: string, options: WriteOptions = {}) {
    this.#folder = folder;
    this.#options = options;
    makeOutFolder(folder);
  }

  /** Refuses, before it is solved, an instance whose solution would have nowhere to go. */
  async check(instance: string, problem: () => Problem | Promise<Problem>): Promise<void> {
    const name = this.#checkedStems.take(instance);
    const taken = existsSync(join(this.#folder, `${name}.sol`));
    const last = taken ? this.#rivals(await problem(), name).at(-1) : undefined;
    const { sol, svg } = this.#targets(last?.stem ?? name);
    checkTargets([sol, svg], this.#options);
  }

  /** None, if the folder has a better solution already. */
  files(problem: Problem, { instance, routes, cost, geojson }: NamedSolution): OutFile[] {
    const { tell } = this.#options;
    const rivals = this.#rivals(problem, this.#stems.take(instance));
    const objective = objectiveOf(problem, routes);
    const better = rivals.find(
      (rival) =>
        rival.objective < objective ||
        (rival.objective === objective && objective < Infinity && rival.authorship !== 'intact'),
    );
    if (better) {
      const how =
        better.objective === objective
          ? 'is as good as this one'
          : `is better (${showCost(better.objective)}, against ${objective < Infinity ? showCost(objective) : 'an infeasible one'})`;
      tell?.(`Note: kept ${better.file}, whose solution ${how}; --force replaces it`);
      return [];
    }
    const [first, own = first] = rivals;
    if (own !== first)
      tell?.(
        `Note: Gannet did not write ${first.file}, so this better solution goes to ${own.file}; --force replaces it instead`,
      );
    const targets = this.#targets(own.stem);
    return [
      { ...targets.sol, content: formatSolution(routes, cost) },
      { ...targets.svg, content: sealed(solutionSvg(instance, problem, routes)) },
      ...(geojson ? [{ ...targets.geojson, content: geojson }] : []),
    ];
  }

  write(problem: Problem, solution: NamedSolution): void {
    writeFiles(this.files(problem, solution), this.#options);
  }

  /** What lies under the instance's name and, if that is someone else's solution, under Gannet's second choice. */
  #rivals(problem: Problem, name: string): Rival[] {
    const rivalAt = (stem: string): Rival => {
      const file = join(this.#folder, `${stem}.sol`);
      const routes = this.#options.force ? undefined : solutionIn(file)?.routes;
      const authorship = authorshipOf(join(this.#folder, stem));
      return { stem, file, authorship, objective: objectiveOf(problem, routes) };
    };
    const first = rivalAt(name);
    const taken = first.authorship === 'foreign' && first.objective < Infinity;
    return taken ? [first, rivalAt(`${name}.gannet`)] : [first];
  }

  #targets(stem: string): Record<'sol' | 'svg' | 'geojson', Target> {
    const where = { folder: this.#folder, unlisted: true };
    return {
      sol: {
        ...where,
        name: `${stem}.sol`,
        recognise: () => authorshipOf(join(this.#folder, stem)),
      },
      svg: { ...where, name: `${stem}.svg`, recognise: isDrawing },
      geojson: { ...where, name: `${stem}.geojson`, recognise: isGeoJson },
    };
  }
}
