import { EventEmitter } from 'node:events';
import type { Slot } from './slot.ts';

/** A worker holds this many seconds of trials ready for each slot, so that tiny ones are claimed and stored in batches. */
const READY_SECONDS = 0.1;
const MOST_READY = 160;
/** What the latest trial weighs in the usual length of one. */
const LATEST_WEIGHT = 0.1;
/** If one waits this long for a slot, the trials are no longer tiny, and those that wait should run elsewhere. */
const PATIENCE_MS = 500;

/** A trial was taken ahead of its turn, and that did not come. */
export class NoFreeSlot extends Error {}

interface Waiter {
  since: number;
  resolve(slot: Slot): void;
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
  readonly #waiting: Waiter[] = [];
  #usualSeconds = READY_SECONDS;
  #patience: NodeJS.Timeout | undefined;

  constructor(count: number, create: () => Slot) {
    super();
    this.#count = count;
    this.#create = create;
  }

  solve: Slot['solve'] = (trial, signal, onCheckpoint) =>
    this.#use((slot) => slot.solve(trial, signal, onCheckpoint));

  combine: Slot['combine'] = (pooling, signal) =>
    this.#use((slot) => slot.combine(pooling, signal));

  async close(): Promise<void> {
    clearInterval(this.#patience);
    await Promise.all(this.#idle.map((slot) => slot.close()));
  }

  async #use<Result>(work: (slot: Slot) => Promise<Result>): Promise<Result> {
    const slot = await this.#take();
    const began = performance.now();
    try {
      const result = await work(slot);
      const longer = (performance.now() - began) / 1000 - this.#usualSeconds;
      this.#expect(Math.min(READY_SECONDS, this.#usualSeconds + LATEST_WEIGHT * longer));
      return result;
    } finally {
      this.#give(slot);
    }
  }

  #take(): Slot | Promise<Slot> {
    if (this.busy < this.#count) {
      this.busy++;
      return this.#idle.pop() ?? this.#create();
    }
    this.#patience ??= setInterval(() => this.#checkWaiting(), PATIENCE_MS / 2).unref();
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject, since: performance.now() });
    });
  }

  #give(slot: Slot): void {
    const next = this.#waiting.shift();
    if (next) {
      next.resolve(slot);
      return;
    }
    this.busy--;
    this.#idle.push(slot);
  }

  #checkWaiting(): void {
    if (!(performance.now() - this.#waiting[0]?.since > PATIENCE_MS)) return;
    this.#expect(READY_SECONDS);
    for (const { reject } of this.#waiting.splice(0)) reject(new NoFreeSlot());
  }

  #expect(seconds: number): void {
    this.#usualSeconds = seconds;
    const each = Math.floor(READY_SECONDS / seconds) - 1;
    const ready = Math.min(MOST_READY, this.#count * each);
    if (ready === this.ready) return;
    this.ready = ready;
    this.emit('ready', ready);
  }
}
