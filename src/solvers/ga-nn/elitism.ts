import type { Population } from './population.ts';

/** Carries the best members into the next generation unchanged. */
export class Elitism {
  readonly count: number;
  readonly #distinct: boolean;
  readonly #ranks: Float64Array;
  readonly #scratch: Float64Array;
  /** A hash set of objectives. */
  readonly #seen: Float64Array;

  /** With `distinct`, members of equal OF count once; otherwise copies of the best fill the elite. */
  constructor(size: number, share: number, distinct: boolean) {
    this.count = Math.round(size * share);
    this.#distinct = distinct;
    this.#ranks = new Float64Array(size);
    this.#scratch = new Float64Array(size);
    this.#seen = new Float64Array(4 << Math.ceil(Math.log2(size)));
  }

  /** Fills the first `count` places of `next`. */
  keep(current: Population, next: Population): void {
    if (this.count === 0) return;
    const ranks = this.#ranks;
    ranks.set(current.objectives);
    if (this.#distinct) this.#rankRepeatsLast();
    this.#scratch.set(ranks);
    const cutoff = nthSmallest(this.#scratch, this.count - 1);
    let kept = 0;
    for (let member = 0; member < current.size; member++) {
      if (ranks[member] < cutoff) next.copy(kept++, current, member);
    }
    for (let member = current.size - 1; kept < this.count; member--) {
      if (ranks[member] === cutoff) next.copy(kept++, current, member);
    }
  }

  /** Offspring come last and are met first here, so among equals the new replaces the old. */
  #rankRepeatsLast(): void {
    const ranks = this.#ranks;
    const seen = this.#seen.fill(-1);
    const mask = seen.length - 1;
    for (let member = ranks.length - 1; member >= 0; member--) {
      const objective = ranks[member];
      let slot = (Math.imul((objective * 1024) | 0, 0x9e3779b1) >>> 10) & mask;
      while (seen[slot] !== -1 && seen[slot] !== objective) slot = (slot + 1) & mask;
      if (seen[slot] === objective) ranks[member] = Infinity;
      seen[slot] = objective;
    }
  }
}

/** Hoare's selection: a full sort each generation would cost more than all the rest. */
function nthSmallest(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}
