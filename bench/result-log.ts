import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';

/** Results saved a line at a time, so that a benchmark that is stopped resumes where it was. */
export class ResultLog<Result> {
  readonly results: Result[];
  readonly #file: string;

  constructor(file: string) {
    this.#file = file;
    mkdirSync(dirname(file), { recursive: true });
    const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
    this.results = lines.filter(Boolean).map((line) => JSON.parse(line));
  }

  add(result: Result): void {
    this.results.push(result);
    appendFileSync(this.#file, `${JSON.stringify(result)}\n`);
  }
}

/** The benchmark's log: in bench/results, or where --results says. */
export function logFor<Result>(name: string): ResultLog<Result> {
  const results = { type: 'string', default: `bench/results/${name}.jsonl` } as const;
  return new ResultLog(parseArgs({ options: { results } }).values.results);
}

type Figures = Record<string, number>;

/** Measures each part that the log lacks, and prints and gives the figures of all. */
export async function measureParts(
  name: string,
  parts: Record<string, () => Promise<Figures>>,
): Promise<Figures> {
  const log = logFor<{ part: string; figures: Figures }>(name);
  for (const [part, measure] of Object.entries(parts)) {
    if (!log.results.some((result) => result.part === part))
      log.add({ part, figures: await measure() });
  }
  const figures = Object.assign({}, ...log.results.map((result) => result.figures));
  console.log(figures);
  return figures;
}
