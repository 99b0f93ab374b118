import type { TickTerms } from '../../src/planning/outputs/driver/tick-terms.ts';

const MS_AN_HOUR = 3_600_000;

/** When each stop was ticked, in that order. */
type Times = Map<string, number>;

/** Anything but what `Ticks` wrote counts as no ticks. */
function parsed(text: string | null): Times {
  try {
    const entries = Object.entries<unknown>(JSON.parse(text ?? '{}'));
    return new Map(entries.filter((entry): entry is [string, number] => Number.isFinite(entry[1])));
  } catch {
    return new Map();
  }
}

/** A plan's ticks: in the browser's storage, or in memory where that is refused or full. */
export class Ticks {
  kept = true;
  #times: Times = new Map();
  readonly #item: string;
  readonly #hours: number;

  constructor({ key, hours }: TickTerms) {
    this.#item = `gannet-ticks-${key}`;
    this.#hours = hours ?? Infinity;
    // Only a write shows whether ticks can be kept.
    this.#read();
    this.#write();
  }

  /** The keys of the ticked stops, the latest last. */
  get done(): string[] {
    this.#read();
    return [...this.#times.keys()];
  }

  set(stop: string, done: boolean): void {
    this.#read();
    if (done) this.#times.set(stop, Date.now());
    else this.#times.delete(stop);
    this.#write();
  }

  /** Afresh each time, since another version of the page may be open too. */
  #read(): void {
    try {
      if (this.kept) this.#times = parsed(localStorage.getItem(this.#item));
    } catch {
      this.kept = false;
    }
    if (Date.now() - Math.min(...this.#times.values()) > this.#hours * MS_AN_HOUR)
      this.#times.clear();
  }

  #write(): void {
    try {
      localStorage.setItem(this.#item, JSON.stringify(Object.fromEntries(this.#times)));
    } catch {
      this.kept = false;
    }
  }
}
