import { mean, quantileSorted, sampleStandardDeviation } from 'simple-statistics';
import { criticalT } from './distributions.ts';

export const meanOrNull = (values: number[]): number | null =>
  values.length > 0 ? mean(values) : null;

export const deviationOrNull = (values: number[]): number | null =>
  values.length > 1 ? sampleStandardDeviation(values) : null;

/** Half the width of the mean's 95% confidence interval, by Student's t. */
export function margin95(values: number[]): number | null {
  const deviation = deviationOrNull(values);
  return deviation && (criticalT(0.05, values.length - 1) * deviation) / Math.sqrt(values.length);
}

/** The least, the quartiles and the greatest. */
export function fiveNumbers(values: number[]): number[] | null {
  if (values.length === 0) return null;
  const sorted = [...Float64Array.from(values).sort()];
  return [0, 0.25, 0.5, 0.75, 1].map((share) => quantileSorted(sorted, share));
}
