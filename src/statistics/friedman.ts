import { sum } from 'simple-statistics';
import { chiSquaredP, criticalT } from './distributions.ts';
import { ranks } from './ranks.ts';

export interface Friedman {
  meanRanks: number[];
  statistic: number;
  p: number;
  /** Kendall's W: 1 if every block gives the same order. */
  concordance: number;
  /** Mean ranks further apart than this differ, by Conover's test. */
  criticalDifference: number;
}

/** Friedman's test, corrected for ties. Each block has one value for each treatment. */
export function friedman(blocks: number[][], alpha = 0.05): Friedman {
  const ranked = blocks.map(ranks);
  const [n, k] = [ranked.length, ranked[0].length];
  const totals = ranked[0].map((_, treatment) => sum(ranked.map((block) => block[treatment])));
  const middle = (k + 1) / 2;
  const spread = sum(ranked.flat().map((rank) => (rank - middle) ** 2));
  const between = sum(totals.map((total) => (total - n * middle) ** 2));
  const statistic = spread === 0 ? 0 : ((k - 1) * between) / spread;
  const freedom = (n - 1) * (k - 1);
  const residual = Math.max(0, 2 * (n * spread - between));
  return {
    meanRanks: totals.map((total) => total / n),
    statistic,
    p: statistic === 0 ? 1 : chiSquaredP(statistic, k - 1),
    concordance: statistic === 0 ? 0 : statistic / (n * (k - 1)),
    criticalDifference:
      freedom > 0 ? (criticalT(alpha, freedom) * Math.sqrt(residual / freedom)) / n : Infinity,
  };
}
