/** Anything but what `Ticks` wrote counts as no ticks. */
function parsed(text: string | null): Set<string> {
  try {
    return new Set(
      (JSON.parse(text ?? '[]') as unknown[]).filter((stop) => typeof stop === 'string'),
    );
  } catch {
    return new Set();
  }
}

/** A plan's ticks: in the browser's storage, or in memory where that is refused or full. */
export class Ticks {
  kept = true;
  #done = new Set<string>();
  readonly #item: string;

  constructor(key: string) {
    this.#item = `gannet-ticks-${key}`;
    // Only a write shows whether ticks can be kept.
    this.#read();
    this.#write();
  }

  /** The keys of the ticked stops, the latest last. */
  get done(): string[] {
    this.#read();
    return [...this.#done];
  }

  set(stop: string, done: boolean): void {
    this.#read();
    if (done) this.#done.add(stop);
    else this.#done.delete(stop);
    this.#write();
  }

  /** Afresh each time, since another version of the page may be open too. */
  #read(): void {
    try {
      if (this.kept) this.#done = parsed(localStorage.getItem(this.#item));
    } catch {
      this.kept = false;
    }
  }

  #write(): void {
    try {
      localStorage.setItem(this.#item, JSON.stringify([...this.#done]));
    } catch {
      this.kept = false;
    }
  }
}
