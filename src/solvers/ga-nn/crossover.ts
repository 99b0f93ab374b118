import type { Random } from '../random.ts';
import type { Population, Shape } from './population.ts';

export type CrossoverKind = 'one-point' | 'two-point' | 'uniform';

/** The bits of word `word` that stand for the columns before `cut`. */
function columnsBefore(cut: number, word: number): number {
  const inWord = cut - 32 * word;
  if (inWord >= 32) return -1;
  return inWord <= 0 ? 0 : ~(-1 << inWord);
}

/** Two parents exchange whole columns, so a customer keeps the vehicles that one of them gave it. */
export class Crossover {
  readonly #shape: Shape;
  readonly #kind: CrossoverKind;
  readonly #rate: number;
  readonly #random: Random;

  constructor(shape: Shape, kind: CrossoverKind, rate: number, random: Random) {
    this.#shape = shape;
    this.#kind = kind;
    this.#rate = rate;
    this.#random = random;
  }

  /** Writes members `child` and `child + 1`, or just the first when it is the last member. */
  breed(
    parents: Population,
    mother: number,
    father: number,
    next: Population,
    child: number,
  ): void {
    const { words, rowWords, columns } = this.#shape;
    const random = this.#random;
    const crossing = random.fraction() < this.#rate;
    const uniform = crossing && this.#kind === 'uniform';
    const firstCut = crossing ? random.below(columns) : 0;
    const secondCut = crossing && this.#kind === 'two-point' ? random.below(columns) : 0;
    const from = parents.genes;
    const to = next.genes;
    const sibling = Math.min(child + 1, next.size - 1);
    for (let word = 0; word < rowWords; word++) {
      const exchanged = uniform
        ? random.bits()
        : columnsBefore(firstCut, word) ^ columnsBefore(secondCut, word);
      for (let at = word; at < words; at += rowWords) {
        const a = from[mother * words + at];
        const b = from[father * words + at];
        const difference = (a ^ b) & exchanged;
        to[sibling * words + at] = b ^ difference;
        to[child * words + at] = a ^ difference;
      }
    }
  }
}
