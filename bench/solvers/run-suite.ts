import { onEveryCore } from '../every-core.ts';
import type { ResultLog } from '../result-log.ts';
import { type Measurement, measure, type Program } from './measure.ts';
import { SUITES, type Suite } from './suites.ts';

export const GANNET = 'Gannet';
const SEED = 1;

export interface Result extends Measurement {
  suite: Suite;
  program: string;
  instance: string;
}

/** Runs whatever of these suites the log still lacks. */
export async function runSuites(
  suites: Suite[],
  programs: Program[],
  log: ResultLog<Result>,
  onlyHeldOut = false,
): Promise<void> {
  const done = new Set(log.results.map((old) => `${old.suite} ${old.instance} ${old.program}`));
  const jobs = suites.flatMap((suite) =>
    SUITES[suite]()
      .filter(({ heldOut }) => heldOut || !onlyHeldOut)
      .flatMap((task) =>
        programs
          .filter(
            ({ name }) =>
              [GANNET, task.peers].includes(name) || (task.peers === 'plain' && name !== 'PyVRP'),
          )
          .filter(({ name }) => !done.has(`${suite} ${task.name} ${name}`))
          .map((program) => ({ suite, task, program })),
      ),
  );
  await onEveryCore(jobs, async ({ suite, task, program }) => {
    const measurement = await measure(program, task, SEED);
    log.add({ suite, program: program.name, instance: task.name, ...measurement });
    console.error(`${suite} ${task.name} ${program.name}: ${measurement.cost}`);
  });
}
