import type { Random } from '../random.ts';
import type { Population } from './population.ts';

/** Flips the share `rate` of the alleles of members `first` to `end - 1`, chosen at random. */
export function flipBits(
  population: Population,
  { first, end }: { first: number; end: number },
  rate: number,
  random: Random,
): void {
  const { rows, columns } = population.shape;
  const allRows = (end - first) * rows;
  // Rounding at random keeps the rate right for a tiny population too.
  const flips = Math.floor(rate * allRows * columns + random.fraction());
  for (let flip = 0; flip < flips; flip++) {
    population.flip(first, random.below(allRows), random.below(columns));
  }
}
