import type { Outcome, Trial } from '../solvers/run-trial.ts';
import { slotLimits } from './slot.ts';
import { SolverProcess } from './solver-process.ts';

/** One trial in a process of its own, with no queue, so that this one stays free to answer. */
export async function solveApart(trial: Trial): Promise<Outcome> {
  const slot = new SolverProcess(slotLimits({}), []);
  try {
    return await slot.solve(trial, new AbortController().signal, () => undefined);
  } finally {
    await slot.close();
  }
}
