import { configure } from '../../src/solvers/configuration.ts';
import { runTrial } from '../../src/solvers/run-trial.ts';

export function solve(algorithm, problem, { set = {}, seed = 1, host, start, ...stop } = {}) {
  return runTrial({ ...configure(algorithm, set, stop), problem, seed, start }, host);
}

/** A clock that moves on by `step` seconds each time that it is read. */
export function steppingClock(step) {
  let now = 0;
  return () => {
    now += step;
    return now;
  };
}
