/// <reference path="./jstat.d.ts" />
import jStat from 'jstat';

/** Two-sided, for a standard normal score. */
export const normalP = (z: number): number => 2 * jStat.normal.cdf(-Math.abs(z), 0, 1);

export const chiSquaredP = (statistic: number, freedom: number): number =>
  Math.max(0, 1 - jStat.chisquare.cdf(statistic, freedom));

/** Student's t that leaves `alpha` in the two tails together. */
export const criticalT = (alpha: number, freedom: number): number =>
  jStat.studentt.inv(1 - alpha / 2, freedom);
