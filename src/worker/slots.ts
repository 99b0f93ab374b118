import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Outcome } from '../solvers/run-trial.ts';
import { type Bundled, solveBundle } from './bundle.ts';
import type { Slot } from './slot.ts';

/** A worker holds this many seconds of trials ready for each slot, so that tiny ones are claimed and stored in batches. */
const READY_SECONDS = 0.2;
const MOST_READY = 400;
/** What the latest trial weighs in the usual length of one. */
const LATEST_WEIGHT = 0.05;
/** If one waits this long for a slot, the trials are no longer tiny, and those that wait should run elsewhere. */
const PATIENCE_MS = 1000;
/** A bundle of one experiment's trials is to take no longer than this. */
const BUNDLE = { seconds: 0.02, trials: 25 };

/** A trial was taken ahead of its turn, and that did not come. */
export class NoFreeSlot extends Error {}

interface Task {
  since: number;
  alone(slot: Slot): Promise<unknown>;
  /** Only a trial can go in a bundle, and only until one has failed. */
  bundled?: Bundled;
  /** Others wait for it. */
  urgent?: boolean;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** A worker's slots, used as one. A slot is busy only while it solves, and not while its result is stored. */
export class Slots extends EventEmitter<{ ready: [trials: number] }> implements Slot {
  /** How many trials to hold beyond one for each slot. */
  ready = 0;
  busy = 0;
  readonly #count: number;
  readonly #create: () => Slot;
  readonly #idle: Slot[] = [];
  readonly #waiting: Task[] = [];
  /** How long an experiment's last trial took. Its trials share their parameters, as one object. */
  readonly #lastSeconds = new WeakMap<object, number>();
  readonly #patience = setInterval(() => this.#checkWaiting(), PATIENCE_MS / 2).unref();
  #usualSeconds = READY_SECONDS;

  constructor(count: number, create: () => Slot) {
    super();
    this.#count = count;
    this.#create = create;
  }

  solve: Slot['solve'] = (trial, signal, onCheckpoint) =>
    this.#add((slot) => slot.solve(trial, signal, onCheckpoint), { trial, signal });

  combine: Slot['combine'] = (pooling, signal) =>
    this.#add((slot) => slot.combine(pooling, signal));

  takeTurn: Slot['takeTurn'] = (team, turn, signal) =>
    // However short, a turn that is held ready keeps its round waiting while other slots idle.
    this.#add((slot) => slot.takeTurn(team, turn, signal), undefined, true);

  async close(): Promise<void> {
    clearInterval(this.#patience);
    await Promise.all(this.#idle.map((slot) => slot.close()));
  }

  #add<Result>(
    alone: (slot: Slot) => Promise<Result>,
    bundled?: Bundled,
    urgent?: boolean,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ since: performance.now(), alone, bundled, urgent, resolve, reject });
      if (this.busy < this.#count) void this.#work();
    });
  }

  async #work(): Promise<void> {
    const slot = this.#idle.pop() ?? this.#create();
    this.busy++;
    // Trials that were claimed together arrive within one turn.
    if (this.ready > 0) await nextTurn();
    while (this.#waiting.length > 0) {
      const tasks = this.#waiting.splice(0, slot.solveAll ? this.#bundleSize() : 1);
      await (tasks.length > 1 ? this.#runBundle(slot, tasks) : this.#runAlone(slot, tasks[0]));
    }
    this.busy--;
    this.#idle.push(slot);
  }

  #bundleSize(): number {
    const { parameters } = this.#waiting[0].bundled?.trial ?? {};
    const seconds = (parameters && this.#lastSeconds.get(parameters)) ?? Infinity;
    const most = Math.min(BUNDLE.trials, BUNDLE.seconds / seconds, this.#waiting.length);
    let size = 1;
    while (size + 1 <= most && this.#waiting[size].bundled?.trial.parameters === parameters) size++;
    return size;
  }

  async #runAlone(slot: Slot, task: Task): Promise<void> {
    const began = performance.now();
    try {
      this.#settle(task, await task.alone(slot), (performance.now() - began) / 1000);
    } catch (error) {
      task.reject(error);
    }
  }

  async #runBundle(slot: Slot, tasks: Task[]): Promise<void> {
    const began = performance.now();
    const outcomes = await solveBundle(
      slot,
      tasks.flatMap(({ bundled }) => bundled ?? []),
    );
    const each = (performance.now() - began) / 1000 / tasks.length;
    if (outcomes) for (const [at, task] of tasks.entries()) this.#settle(task, outcomes[at], each);
    else
      this.#waiting.unshift(
        ...tasks.map((task) => ({ ...task, bundled: undefined, since: performance.now() })),
      );
  }

  #settle({ bundled, urgent, resolve }: Task, result: unknown, seconds: number): void {
    if (bundled) this.#lastSeconds.set(bundled.trial.parameters, (result as Outcome).seconds);
    const usual = this.#usualSeconds + LATEST_WEIGHT * (seconds - this.#usualSeconds);
    this.#expect(urgent ? READY_SECONDS : Math.min(READY_SECONDS, usual));
    resolve(result);
  }

  #checkWaiting(): void {
    if (!(performance.now() - this.#waiting[0]?.since > PATIENCE_MS)) return;
    this.#expect(READY_SECONDS);
    for (const { reject } of this.#waiting.splice(0)) reject(new NoFreeSlot());
  }

  #expect(seconds: number): void {
    this.#usualSeconds = seconds;
    // In doubling steps, as each change makes the queue fetch its jobs one by one for a while.
    const each = 2 ** Math.floor(Math.log2(READY_SECONDS / seconds)) - 1;
    const ready = Math.min(MOST_READY, this.#count * each);
    if (ready === this.ready) return;
    this.ready = ready;
    this.emit('ready', ready);
  }
}
