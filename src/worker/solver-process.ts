import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Problem } from '../problem/problem.ts';
import type { Outcome, Trial } from '../solvers/run-trial.ts';

export interface Request {
  trial: Omit<Trial, 'problem'>;
  /** Left out when the process already holds it. */
  problem?: Problem;
}

export type Reply = { outcome: Outcome } | { error: string };

/** One slot's solver process. It stays warm between trials, and is replaced when it dies. */
export class SolverProcess {
  #child: ChildProcess | undefined;
  #problem: Problem | undefined;

  run({ problem, ...trial }: Trial, signal: AbortSignal): Promise<Outcome> {
    signal.throwIfAborted();
    const child = this.#child ?? this.#start();
    const request: Request = { trial, problem: problem === this.#problem ? undefined : problem };
    this.#problem = problem;
    return new Promise((resolve, reject) => {
      const kill = (): void => void child.kill('SIGKILL');
      const settle = (reply: Reply): void => {
        child.off('message', settle).off('close', died);
        signal.removeEventListener('abort', kill);
        if ('outcome' in reply) resolve(reply.outcome);
        else reject(new Error(reply.error));
      };
      const died = (code: number | null, cause: string | null): void =>
        settle({ error: `the solver process ended with ${cause ?? `exit code ${code}`}` });
      child.on('message', settle).on('close', died);
      signal.addEventListener('abort', kill);
      child.send(request);
    });
  }

  async close(): Promise<void> {
    const child = this.#child;
    if (child?.kill('SIGKILL')) await once(child, 'close');
  }

  #start(): ChildProcess {
    const child = fork(new URL('./solver-child.js', import.meta.url), {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      // Its own process group, out of reach of Ctrl-C.
      detached: process.platform !== 'win32',
    });
    // A failed spawn or send is followed by "close", which reports it.
    child.on('error', () => undefined);
    child.on('close', () => {
      this.#child = undefined;
      this.#problem = undefined;
    });
    this.#child = child;
    return child;
  }
}
