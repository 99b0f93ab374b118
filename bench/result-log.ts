import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';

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
