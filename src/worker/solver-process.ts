import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { packagePath } from '../package/package-path.ts';
import type { Problem } from '../problem/problem.ts';
import type { Checkpoint } from '../solvers/checkpoint.ts';
import type { Combined, Pooling } from '../solvers/combining/combine.ts';
import type { Contribution, Team, Turn } from '../solvers/cooperation/team.ts';
import type { Outcome, Trial } from '../solvers/run-trial.ts';
import { signalAll } from './outside/process-tree.ts';
import type { Registration } from './outside/solvers-file.ts';
import type { Slot, SlotLimits } from './slot.ts';
import { Watchdog } from './watchdog.ts';

type Work =
  | { trials: Omit<Trial, 'problem'>[] }
  | { pooling: Omit<Pooling, 'problem'> }
  | { team: Omit<Team, 'problem'>; turn: Turn };
/** The problem is left out when the process already holds it. */
export type Request = Work & { problem?: Problem };
export type Reply = { result: unknown } | { error: string };

function timeLimitOf(work: Work): number {
  if ('pooling' in work) return work.pooling.timeLimit;
  if ('turn' in work) return work.turn.stop.timeLimit ?? Infinity;
  return work.trials.length * (work.trials[0].stop.timeLimit ?? Infinity);
}

/** One slot's solver process. It stays warm between trials, and is replaced when it dies. */
export class SolverProcess implements Slot {
  readonly #limits: SlotLimits;
  readonly #outside: Registration[];
  #child: ChildProcess | undefined;
  #problem: Problem | undefined;
  #lastWords = '';
  #onSign: (line: string) => void = () => undefined;

  constructor(limits: SlotLimits, outside: Registration[]) {
    this.#outside = outside;
    this.#limits = limits;
  }

  async solve(
    { problem, ...trial }: Trial,
    signal: AbortSignal,
    onCheckpoint: (checkpoint: Checkpoint) => void,
  ): Promise<Outcome> {
    return (await this.#ask<Outcome[]>(problem, { trials: [trial] }, signal, onCheckpoint))[0];
  }

  solveAll(given: Trial[], signal: AbortSignal): Promise<Outcome[]> {
    const trials = given.map(({ problem: _, ...trial }) => trial);
    return this.#ask(given[0].problem, { trials }, signal);
  }

  combine({ problem, ...pooling }: Pooling, signal: AbortSignal): Promise<Combined> {
    return this.#ask(problem, { pooling }, signal);
  }

  takeTurn({ problem, ...team }: Team, turn: Turn, signal: AbortSignal): Promise<Contribution> {
    return this.#ask(problem, { team, turn }, signal);
  }

  async close(): Promise<void> {
    const child = this.#child;
    if (child?.kill('SIGKILL')) await once(child, 'close');
  }

  #ask<Result>(
    problem: Problem,
    work: Work,
    signal: AbortSignal,
    onCheckpoint?: (checkpoint: Checkpoint) => void,
  ): Promise<Result> {
    signal.throwIfAborted();
    const child = this.#child ?? this.#start();
    const request: Request = { ...work, problem: problem === this.#problem ? undefined : problem };
    this.#problem = problem;
    this.#lastWords = '';
    // The integer solver gives no signs.
    const watched = {
      pid: child.pid ?? 0,
      timeLimit: timeLimitOf(work),
      quietFor: 'pooling' in work ? Infinity : 0,
    };
    return new Promise((resolve, reject) => {
      let fault: string | undefined;
      const kill = (cause: string): void => {
        fault ??= cause;
        child.kill('SIGKILL');
      };
      const abort = (): void => kill('stopped');
      const watchdog = new Watchdog(watched, this.#limits, kill);
      const settle = (reply: Reply): void => {
        watchdog.stop();
        this.#onSign = () => undefined;
        child.off('message', replied).off('close', died);
        signal.removeEventListener('abort', abort);
        if ('result' in reply) resolve(reply.result as Result);
        else reject(new Error(reply.error));
      };
      // A process that is being killed must be gone before the slot takes its next trial.
      const replied = (reply: Reply): void => (fault ? undefined : settle(reply));
      const died = (code: number | null, by: string | null): void =>
        settle({ error: fault ?? this.#causeOfDeath(by ?? `exit code ${code}`) });
      this.#onSign = (line) => {
        watchdog.heard();
        // A process that dies while writing leaves half a line.
        if (line.endsWith('}')) onCheckpoint?.(JSON.parse(line));
      };
      child.on('message', replied).on('close', died);
      signal.addEventListener('abort', abort);
      child.send(request);
    });
  }

  #causeOfDeath(ending: string): string {
    if (/out of memory/i.test(this.#lastWords)) {
      return `out of memory: the solver's heap passed ${this.#limits.memoryMegabytes} MB`;
    }
    const hint = ending === 'SIGKILL' ? ', perhaps because the machine was out of memory' : '';
    const error = /^\w*Error\b.*/m.exec(this.#lastWords);
    return `the solver process ended with ${ending}${error ? `: ${error[0]}` : hint}`;
  }

  #start(): ChildProcess {
    const { checkpointSeconds, memoryMegabytes } = this.#limits;
    const child = fork(
      packagePath('dist/worker/solver-child.js'),
      [`${checkpointSeconds}`, JSON.stringify(this.#outside)],
      {
        execArgv: [`--max-old-space-size=${memoryMegabytes}`],
        serialization: 'advanced',
        stdio: ['ignore', 'ignore', 'pipe', 'ipc', 'pipe'],
        // Its own process group, out of reach of Ctrl-C.
        detached: process.platform !== 'win32',
      },
    );
    child.stderr?.on('data', (text) => {
      this.#lastWords = (this.#lastWords + text).slice(-8000);
    });
    createInterface(child.stdio[4] as Readable)
      .on('line', (line) => this.#onSign(line))
      .on('error', () => undefined);
    // A failed spawn or send is followed by "close", which reports it.
    child.on('error', () => undefined);
    // An outside solver must not outlive the process that started it.
    child.on('exit', () => child.pid && signalAll([-child.pid], 'SIGKILL'));
    child.on('close', () => {
      this.#child = undefined;
      this.#problem = undefined;
    });
    this.#child = child;
    return child;
  }
}
