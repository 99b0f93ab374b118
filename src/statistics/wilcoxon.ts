import { sum } from 'simple-statistics';
import { normalP } from './distributions.ts';
import { ranks } from './ranks.ts';

export interface SignedRank {
  /** The sum of the ranks of the positive differences. */
  statistic: number;
  /** Two-sided. */
  p: number;
  /** The matched-pairs rank-biserial correlation: 1 if every difference is positive, -1 if none is. */
  effect: number;
}

const EXACT_UP_TO = 50;

/** Rounding noise must neither part a tie nor give a zero a sign. */
export function difference(a: number, b: number): number {
  return a === b ? 0 : Number((a - b).toFixed(8)) + 0;
}

/** Wilcoxon's signed-rank test. Zeros are dropped. It is exact with ties too, which routing has many of. */
export function wilcoxon(differences: number[]): SignedRank {
  const signed = differences.filter((value) => value !== 0);
  if (signed.length === 0) return { statistic: 0, p: 1, effect: 0 };
  const ranked = ranks(signed.map(Math.abs));
  const total = sum(ranked);
  const statistic = sum(ranked.filter((_, at) => signed[at] > 0));
  const deviation = Math.sqrt(sum(ranked.map((rank) => rank * rank))) / 2;
  const p =
    signed.length <= EXACT_UP_TO
      ? 2 * lowerTail(ranked, Math.min(statistic, total - statistic))
      : normalP((statistic - total / 2) / deviation);
  return { statistic, p: Math.min(1, p), effect: (2 * statistic) / total - 1 };
}

/** The share of all the ways to sign the ranks whose positive ones add up to `limit` or less. */
function lowerTail(ranked: number[], limit: number): number {
  // Tied ranks end in a half, so everything is doubled.
  const ways = new Float64Array(2 * limit + 1);
  ways[0] = 1;
  for (const rank of ranked) {
    for (let reached = 2 * limit; reached >= 2 * rank; reached--)
      ways[reached] += ways[reached - 2 * rank];
  }
  return sum([...ways]) / 2 ** ranked.length;
}
