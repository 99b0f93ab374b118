import { sum } from 'simple-statistics';
import { deviationOrNull, fiveNumbers, margin95, meanOrNull } from '../../statistics/spread.ts';
import type { Starvation } from '../../store/run.ts';
import type { InstanceSamples, Sample } from '../../store/runs/read-samples.ts';
import {
  type Axis,
  convergenceOf,
  medianCurve,
  primalIntegral,
  timeToReach,
} from './convergence.ts';
import { corrected, gapTo, pairedTest, type Scores, scoresOf, sharedSeeds } from './scores.ts';

/** One configuration on one instance. Costs and gaps cover its feasible runs; the rest covers all. */
export interface CellStatistics extends Starvation {
  configuration: string;
  trials: number;
  infeasible: number;
  failed: number;
  best: number | null;
  mean: number | null;
  stddev: number | null;
  /** Half the width of the mean's 95% confidence interval. */
  margin: number | null;
  bestGap: number | null;
  meanGap: number | null;
  seconds: number | null;
  /** Trials that came within the target gap. */
  reached: number;
  /** The seconds of all runs until they reached it or ended, over `reached`. */
  timeToTarget: number | null;
  primalIntegral: number | null;
  /** Against the instance's best configuration, paired by seed; null for that one. */
  pHolm: number | null;
  effect: number | null;
  /** The gaps' least, quartiles and greatest. */
  box: number[] | null;
  /** The median gap at each share of the horizon. */
  curve: (number | null)[];
}

export interface InstanceStatistics {
  instance: string;
  /** What gaps are measured from: the best-known cost, or else the best that any run found. */
  reference: number | null;
  bks: number | null;
  /** The longest run, on the curves' axis. */
  horizon: number;
  cells: CellStatistics[];
}

export interface Measure {
  /** Percent above the reference. */
  targetGap: number;
  axis: Axis;
}

export const valuesOf = ({ runs }: Sample): number[] => runs.flatMap(({ value }) => value ?? []);

export const least = (values: number[]): number | null =>
  values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : null;

export function describeInstance(
  { instance, bks, samples }: InstanceSamples,
  { targetGap, axis }: Measure,
): { statistics: InstanceStatistics; scores: Map<string, Scores> } {
  const reference = bks ?? least(samples.flatMap(valuesOf));
  const longest = (field: Axis): number =>
    samples.flatMap(({ runs }) => runs).reduce((most, run) => Math.max(most, run[field]), 0);
  const scale = {
    reference: reference ?? 0,
    targetGap,
    axis,
    horizon: longest(axis),
    seconds: longest('seconds'),
  };
  const cells = samples.map((sample) => describeCell(sample, scale));
  const scores = samples.map((sample) => scoresOf(sample, scale.reference));

  const means = scores.map((own) => meanOrNull([...own.values()]) ?? Infinity);
  const leader = means.indexOf(Math.min(...means));
  const rivals = [...scores.keys()].filter((at) => at !== leader && scores[at].size > 0);
  for (const { at, pHolm, effect } of corrected(
    rivals.map((rival) => ({
      at: rival,
      ...pairedTest(sharedSeeds([scores[rival], scores[leader]])),
    })),
  )) {
    Object.assign(cells[at], { pHolm, effect });
  }
  return {
    statistics: { instance, reference, bks, horizon: scale.horizon, cells },
    scores: new Map(samples.map(({ configuration }, at) => [configuration, scores[at]])),
  };
}

type Scale = Measure & { reference: number; horizon: number; seconds: number };

function describeCell(
  sample: Sample,
  { reference, targetGap, axis, horizon, seconds }: Scale,
): CellStatistics {
  const { configuration, runs, failedSeeds, starved, starvedCoreShare } = sample;
  const values = valuesOf(sample);
  const gap = (value: number | null): number | null =>
    value === null ? null : gapTo(reference, value);
  const courses = [...runs.map(convergenceOf), ...failedSeeds.map(() => [])];
  const times = runs.map((_, at) => timeToReach(courses[at], reference * (1 + targetGap / 100)));
  const reached = times.filter((time) => time !== undefined).length;
  const [best, mean] = [least(values), meanOrNull(values)];
  return {
    configuration,
    trials: courses.length,
    infeasible: runs.length - values.length,
    failed: failedSeeds.length,
    starved,
    starvedCoreShare,
    best,
    mean,
    stddev: deviationOrNull(values),
    margin: margin95(values),
    bestGap: gap(best),
    meanGap: gap(mean),
    seconds: meanOrNull(runs.map((run) => run.seconds)),
    reached,
    timeToTarget:
      reached > 0 ? sum(times.map((time, at) => time ?? runs[at].seconds)) / reached : null,
    primalIntegral: meanOrNull(courses.map((course) => primalIntegral(course, reference, seconds))),
    pHolm: null,
    effect: null,
    box: fiveNumbers(values.map((value) => gapTo(reference, value))),
    curve: medianCurve(courses, axis, horizon).map(
      (value) => value && Number(gapTo(reference, value).toFixed(4)),
    ),
  };
}
