// How closely each solver keeps a time limit, and what the largest public instance takes.
import type { Outcome } from '../src/solvers/run-trial.ts';
import { gannet } from './gannet-command.ts';
import { publicInstances } from './public-instances.ts';
import { judge } from './verdict.ts';

const fileOf = (wanted: string): string =>
  `${publicInstances().find(({ name }) => name === wanted)?.file}`;
const solve = (
  name: string,
  algorithm: string,
  limit: number,
  ...more: string[]
): ReturnType<typeof gannet<Outcome>> =>
  gannet<Outcome>([
    'solve',
    fileOf(name),
    '--algorithm',
    algorithm,
    '--time-limit',
    limit,
    ...more,
  ]);

const CASES = {
  'ga-nn': ['E-n22-k4', 'X-n1001-k43'],
  'ga-nn+': ['E-n22-k4', 'X-n1001-k43', 'Leuven1'],
  'ruin-recreate': ['E-n22-k4', 'X-n1001-k43', 'Loggi-n1001-k31', 'Flanders2'],
};
for (const [algorithm, names] of Object.entries(CASES)) {
  let worst = 0;
  for (const name of names) {
    for (const limit of [0.2, 0.9, 1.2]) {
      worst = Math.max(worst, (await solve(name, algorithm, limit)).json.seconds - limit);
    }
  }
  judge(`${algorithm}: longest overrun, ms`, 1000 * worst, '<=', 100);
}

// Any feasible solution meets this target, and `solve` fails without one.
const first = await solve('Flanders2', 'ruin-recreate', 120, '--target-cost', '1e15');
judge('Flanders2: seconds from the command to a feasible solution', first.seconds, '<=', 5);
judge(
  'Flanders2: peak memory, MB',
  (await solve('Flanders2', 'ruin-recreate', 10)).megabytes,
  '<',
  300,
);
