// The process that solvers run in, so that a worker's event loop stays free and a trial can be killed.
import type { Problem } from '../problem/problem.ts';
import { runTrial } from '../solvers/run-trial.ts';
import type { Reply, Request } from './solver-process.ts';

const parent = process.ppid;
let problem: Problem;

function onPoll(): void {
  // A busy process sees no "disconnect" event, so it looks for itself.
  if (process.ppid !== parent) process.exit(1);
}

async function answer(request: Request): Promise<Reply> {
  problem = request.problem ?? problem;
  try {
    return { outcome: await runTrial({ ...request.trial, problem }, { onPoll }) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

process.on('message', async (request: Request) => process.send?.(await answer(request)));
process.on('disconnect', () => process.exit(0));
// A service manager signals every process; what happens to a trial is the worker's decision.
process.on('SIGTERM', () => undefined).on('SIGINT', () => undefined);
