// One side of one comparison, in a process of its own so that it has its own CPU time.
import { configure } from '../../src/solvers/configuration.ts';
import { takeTurn } from '../../src/solvers/cooperation/take-turn.ts';
import { runTrial } from '../../src/solvers/run-trial.ts';
import { type Clock, processCpuClock } from '../../src/solvers/stopping/timer.ts';
import { SUITES, type Suite } from './cases.ts';
import { bestOf } from './play.ts';

function cpuClock(): Clock {
  const began = processCpuClock();
  return () => processCpuClock() - began;
}

const [suite, index, side] = process.argv.slice(2);
const { trials, seconds, problem: load } = SUITES[suite as Suite]()[Number(index)];
const problem = await load();
const timeLimit = side === 'team' ? seconds : (trials * seconds) / 2;
const trial = { ...configure('ruin-recreate', {}, { timeLimit }), problem, seed: 1 };
const clock = cpuClock();
const { objective, feasible } =
  side === 'team'
    ? await bestOf({ ...trial, trials }, (team, turn) =>
        takeTurn(team, turn, { clock: cpuClock() }),
      )
    : await runTrial(trial, { clock });
console.log(JSON.stringify({ objective, feasible, cpuSeconds: clock() }));
