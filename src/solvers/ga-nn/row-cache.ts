import type { Shape } from './population.ts';

const FEWEST_SLOTS = 2 ** 8;
const MOST_SLOTS = 2 ** 16;
const MOST_WORDS = 2 ** 21;

/**
 * Remembers the value of rows by their bits. A population soon holds few distinct rows, so
 * nearly every route is looked up instead of built. A fresh slot holds the empty row, rightly.
 */
export class RowCache {
  readonly costs: Float64Array;
  /** The row's violations plus its customers; the objective needs only their sum. */
  readonly counts: Int32Array;
  readonly #keys: Int32Array;
  readonly #rowWords: number;
  readonly #shift: number;

  /** It is sized for so many chromosomes, as clearing a full one would outlast a short trial. */
  constructor({ rows, rowWords }: Shape, chromosomes: number) {
    const wanted = Math.max(FEWEST_SLOTS, 4 * rows * chromosomes);
    const bits = Math.floor(Math.log2(Math.min(wanted, MOST_SLOTS, MOST_WORDS / rowWords)));
    this.#rowWords = rowWords;
    this.#shift = 32 - bits;
    this.#keys = new Int32Array(rowWords << bits);
    this.costs = new Float64Array(1 << bits);
    this.counts = new Int32Array(1 << bits);
  }

  /** The slot of the row at `at`. If the row is new, `~slot`: the caller must fill that slot in. */
  find(genes: Int32Array, at: number): number {
    const keys = this.#keys;
    const rowWords = this.#rowWords;
    if (rowWords === 1) {
      // The paper's instances all fit one word, which needs no loops.
      const row = genes[at];
      const slot = Math.imul(row, 0x9e3779b1) >>> this.#shift;
      if (keys[slot] === row) return slot;
      keys[slot] = row;
      return ~slot;
    }
    let hash = 0;
    for (let word = 0; word < rowWords; word++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ genes[at + word], 0x9e3779b1);
    }
    const slot = hash >>> this.#shift;
    let difference = 0;
    for (let word = 0; word < rowWords; word++) {
      difference |= keys[slot * rowWords + word] ^ genes[at + word];
      keys[slot * rowWords + word] = genes[at + word];
    }
    return difference === 0 ? slot : ~slot;
  }
}
