import type { Objective } from './objective.ts';
import { Population, type Shape } from './population.ts';

const LEFT = 0;
const RIGHT = 1;

/** Local search whose two neighbours are the matrix with its columns rotated by one place. */
export class Downhill {
  readonly #objective: Objective;
  readonly #neighbours: Population;

  constructor(shape: Shape, objective: Objective) {
    this.#objective = objective;
    this.#neighbours = new Population(2, shape);
  }

  refine(population: Population, member: number): void {
    const neighbours = this.#neighbours;
    const { objectives } = neighbours;
    for (;;) {
      rotateColumns(population, member, neighbours);
      this.#objective.evaluate(neighbours, LEFT);
      this.#objective.evaluate(neighbours, RIGHT);
      const better = objectives[LEFT] <= objectives[RIGHT] ? LEFT : RIGHT;
      if (objectives[better] >= population.objectives[member]) return;
      population.copy(member, neighbours, better);
    }
  }
}

/** Writes the member rotated left, then rotated right, as the two members of `into`. */
export function rotateColumns(population: Population, member: number, into: Population): void {
  const { words, rowWords, columns } = population.shape;
  const { genes } = population;
  const lastBit = (columns - 1) & 31;
  const lastWord = rowWords - 1;
  for (let row = 0; row < words; row += rowWords) {
    const at = member * words + row;
    for (let word = 0; word < rowWords; word++) {
      const bits = genes[at + word];
      const isLast = word === lastWord;
      const fromRight = isLast ? (genes[at] & 1) << lastBit : genes[at + word + 1] << 31;
      const fromLeft = word === 0 ? genes[at + lastWord] >>> lastBit : genes[at + word - 1] >>> 31;
      const inRow = isLast ? -1 >>> (31 - lastBit) : -1;
      into.genes[LEFT * words + row + word] = (bits >>> 1) | fromRight;
      into.genes[RIGHT * words + row + word] = ((bits << 1) & inRow) | fromLeft;
    }
  }
}
