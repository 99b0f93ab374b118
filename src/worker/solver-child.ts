// The process that solvers run in, so that a worker's event loop stays free and a trial can be killed.

import { writeFileSync } from 'node:fs';
import type { Problem } from '../problem/problem.ts';
import type { Checkpoint } from '../solvers/checkpoint.ts';
import { combine } from '../solvers/combining/combine.ts';
import { takeTurn } from '../solvers/cooperation/take-turn.ts';
import { type Outcome, runTrial } from '../solvers/run-trial.ts';
import type { Search } from '../solvers/stopping/search.ts';
import { processCpuClock, wallClock } from '../solvers/stopping/timer.ts';
import { signalAll } from './outside/process-tree.ts';
import type { Registration } from './outside/solvers-file.ts';
import type { Reply, Request } from './solver-process.ts';

/** A busy process can send no message, but it can write to a pipe. An empty line is a sign of life. */
const SIGNS_PIPE = 4;
const SIGN_SECONDS = 0.2;

const parent = process.ppid;
const checkpointSeconds = Number(process.argv[2]);
let problem: Problem;

/** With its whole process group, which holds any outside solver. */
function quit(): never {
  signalAll([-process.pid], 'SIGKILL');
  process.exit(1);
}

function reporter(): (search: Search) => void {
  const [clock, cpuBefore] = [wallClock(), processCpuClock()];
  let [signedAt, savedAt] = [0, 0];
  return (search) => {
    const seconds = clock();
    if (seconds - signedAt < SIGN_SECONDS) return;
    signedAt = seconds;
    // A busy process sees no "disconnect" event, so it looks for itself.
    if (process.ppid !== parent) quit();
    const routes = seconds - savedAt >= checkpointSeconds && search.incumbent();
    if (!routes) return writeFileSync(SIGNS_PIPE, '\n');
    savedAt = seconds;
    const cpuSeconds = processCpuClock() - cpuBefore;
    const checkpoint: Checkpoint = { routes, seconds, cpuSeconds, iterations: search.iterations };
    writeFileSync(SIGNS_PIPE, `${JSON.stringify(checkpoint)}\n`);
  };
}

async function answer(request: Request): Promise<Reply> {
  problem = request.problem ?? problem;
  try {
    await ready;
    if ('pooling' in request) return { result: await combine({ ...request.pooling, problem }) };
    if ('turn' in request)
      return {
        result: await takeTurn({ ...request.team, problem }, request.turn, { onPoll: reporter() }),
      };
    const result: Outcome[] = [];
    for (const trial of request.trials)
      result.push(await runTrial({ ...trial, problem }, { onPoll: reporter() }));
    return { result };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

try {
  // When Linux runs out of memory, it should kill a trial and not the worker or Postgres.
  writeFileSync('/proc/self/oom_score_adj', '1000');
} catch {
  // Other systems have no such setting.
}
const outside: Registration[] = JSON.parse(process.argv[3]);
const ready =
  outside.length > 0 &&
  import('./outside/register.ts').then(({ registerSolvers }) => registerSolvers(outside));

process.on('message', async (request: Request) => process.send?.(await answer(request)));
process.on('disconnect', quit);
// A service manager signals every process; what happens to a trial is the worker's decision.
process.on('SIGTERM', () => undefined).on('SIGINT', () => undefined);
