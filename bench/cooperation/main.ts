// Cooperating trials against one trial with half of their total CPU time.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Command, Option } from 'commander';
import { onEveryCore } from '../every-core.ts';
import { ResultLog } from '../result-log.ts';
import { judge } from '../verdict.ts';
import { SUITES, type Suite } from './cases.ts';

const SIDES = ['team', 'alone'] as const;
const MEASURE_ONE = fileURLToPath(new URL('measure-one.ts', import.meta.url));

interface Result {
  suite: Suite;
  index: number;
  side: (typeof SIDES)[number];
  objective: number;
  feasible: boolean;
  cpuSeconds: number;
}

const { suite: suites, results } = new Command()
  .addOption(
    new Option('--suite <name...>').choices(Object.keys(SUITES)).default(Object.keys(SUITES)),
  )
  .option(
    '--results <file>',
    'saved as they come, and resumed from',
    'bench/results/cooperation.jsonl',
  )
  .parse()
  .opts<{ suite: Suite[]; results: string }>();

const log = new ResultLog<Result>(results);
const resultOf = (job: Pick<Result, 'suite' | 'index' | 'side'>): Result | undefined =>
  log.results.find(
    ({ suite, index, side }) => suite === job.suite && index === job.index && side === job.side,
  );

const jobs = suites.flatMap((suite) =>
  SUITES[suite]().flatMap((_, index) => SIDES.map((side) => ({ suite, index, side }))),
);
await onEveryCore(
  jobs.filter((job) => !resultOf(job)),
  async (job) => {
    const words = [...process.execArgv, MEASURE_ONE, job.suite, `${job.index}`, job.side];
    const { stdout } = await promisify(execFile)(process.execPath, words);
    log.add({ ...job, ...JSON.parse(stdout) });
  },
);

for (const suite of suites) {
  const cases = SUITES[suite]();
  const excesses = cases.map(({ name, bks }, index) => {
    const [team, alone] = SIDES.map((side) => {
      const result = resultOf({ suite, index, side });
      return result?.feasible ? result.objective : Infinity;
    });
    const shown = (objective: number): string =>
      bks ? `${(100 * (objective / bks - 1)).toFixed(2)}%` : objective.toFixed(1);
    console.log(`        ${name}: ${shown(team)} together, ${shown(alone)} alone`);
    return 100 * (team / alone - 1);
  });
  const mean = excesses.reduce((sum, excess) => sum + excess) / cases.length;
  judge(`${cases[0].group}, % above one trial with half their time`, mean, '<=', 0);
}
