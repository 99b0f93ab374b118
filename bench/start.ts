// How soon the command answers, beside Node doing nothing.
import { spawnSync } from 'node:child_process';
import { median } from 'simple-statistics';
import { example } from './cluster.ts';
import { CLI } from './gannet-command.ts';
import { judge } from './verdict.ts';

const ROUNDS = 31;
const solve = [CLI, 'solve', example('bakery'), '--time-limit', '0.001'];
const CASES: Record<string, [words: string[], target?: number]> = {
  'node alone': [['--eval', '0']],
  '--version': [[CLI, '--version'], 150],
  '--help': [[CLI, '--help'], 150],
  'plan --help': [[CLI, 'plan', '--help'], 150],
  'solve, with ga-nn': [solve, 300],
  'solve, with ruin-recreate': [[...solve, '--algorithm', 'ruin-recreate'], 300],
};

function milliseconds(words: string[]): number {
  const began = performance.now();
  const { status, stderr } = spawnSync(process.execPath, words);
  if (status !== 0) throw new Error(`${words.join(' ')}: ${stderr}`);
  return performance.now() - began;
}

// In turns, so that a slow spell touches all alike.
const rounds = Array.from({ length: ROUNDS }, () =>
  Object.values(CASES).map(([words]) => milliseconds(words)),
);
for (const [at, [name, [, target]]] of Object.entries(CASES).entries()) {
  const ms = median(rounds.map((round) => round[at]));
  if (target) judge(`${name}, ms`, ms, '<=', target);
  else console.log(`${name}, ms: ${ms.toFixed(1)}`);
}
