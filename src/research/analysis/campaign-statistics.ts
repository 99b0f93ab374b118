import { sum } from 'simple-statistics';
import { friedman } from '../../statistics/friedman.ts';
import { deviationOrNull, fiveNumbers, margin95, meanOrNull } from '../../statistics/spread.ts';
import type { Database } from '../../store/database.ts';
import { readLimits } from '../../store/experiments/read-methods.ts';
import { type RaceStanding, readRaceStanding } from '../../store/races/read-race.ts';
import type { Starvation } from '../../store/run.ts';
import { readSamples, timedCpuModels } from '../../store/runs/read-samples.ts';
import { type Axis, CURVE_SHARES } from './convergence.ts';
import {
  type CellStatistics,
  describeInstance,
  type InstanceStatistics,
} from './instance-statistics.ts';
import {
  blocksBy,
  corrected,
  type PairedTest,
  pairedTest,
  type Scores,
  sharedSeeds,
  type Unit,
  unitFor,
} from './scores.ts';
import { starvationWarnings, totalStarvation } from './starvation.ts';

/** One configuration over all instances. Each instance weighs the same. */
export interface ConfigurationStatistics
  extends Omit<CellStatistics, 'best' | 'mean' | 'pHolm' | 'effect'> {
  /** Instances on which it has a feasible run; its gaps cover only these. */
  solved: number;
  /** Friedman's mean rank; null if a race dropped it. */
  rank: number | null;
}

export interface CampaignStatistics {
  targetGap: number;
  axis: Axis;
  /** What a pair or a block of the overall tests is. */
  unit: Unit;
  /** Best first. */
  configurations: ConfigurationStatistics[];
  instances: InstanceStatistics[];
  friedman: { blocks: number; statistic: number; p: number; concordance: number } | null;
  duels: (PairedTest & { first: string; second: string; pHolm: number })[];
  race: (RaceStanding & Starvation) | null;
  warnings: string[];
}

/** With more configurations, only the best is tested against the rest. */
const ALL_PAIRS_UP_TO = 6;

export async function readStatistics(
  db: Database,
  campaignId: number,
  targetGap = 1,
): Promise<CampaignStatistics> {
  const axis = await axisOf(db, campaignId);
  const instances: InstanceStatistics[] = [];
  const scores: Map<string, Scores>[] = [];
  for await (const samples of readSamples(db, campaignId)) {
    const described = describeInstance(samples, { targetGap, axis });
    instances.push(described.statistics);
    scores.push(described.scores);
  }
  const race = await readRaceStanding(db, campaignId);
  const unit = unitFor(instances.length);
  const blocksOf = (labels: string[]): number[][] =>
    blocksBy(
      unit,
      scores.map((own) => sharedSeeds(labels.map((label) => own.get(label) ?? new Map()))),
    );

  const cells = new Map<string, CellStatistics[]>();
  for (const cell of instances.flatMap((instance) => instance.cells)) {
    if (!cells.get(cell.configuration)?.push(cell)) cells.set(cell.configuration, [cell]);
  }
  const dropped = race?.dropped.map(({ configuration }) => configuration) ?? [];
  const rivals = [...cells.keys()].filter((label) => !dropped.includes(label));
  const blocks = rivals.length > 1 ? blocksOf(rivals) : [];
  const ranking = blocks.length > 0 ? friedman(blocks) : undefined;
  const configurations = [...cells].map(([label, own]) => ({
    ...overall(label, own),
    rank: ranking?.meanRanks[rivals.indexOf(label)] ?? null,
  }));
  const lasted = ({ configuration }: ConfigurationStatistics): number =>
    race?.dropped.find((drop) => drop.configuration === configuration)?.afterBlocks ??
    Number.MAX_SAFE_INTEGER;
  configurations.sort(
    (a, b) =>
      lasted(b) - lasted(a) ||
      Number(a.rank) - Number(b.rank) ||
      b.solved - a.solved ||
      Number(a.meanGap) - Number(b.meanGap),
  );

  const order = configurations
    .map(({ configuration }) => configuration)
    .filter((label) => rivals.includes(label));
  const pairs = order
    .slice(0, order.length > ALL_PAIRS_UP_TO ? 1 : undefined)
    .flatMap((first, at) =>
      order
        .slice(at + 1)
        .map((second) => ({ first, second, ...pairedTest(blocksOf([first, second])) })),
    );
  return {
    ...{ targetGap, axis, unit, configurations, instances },
    friedman:
      ranking && blocks.length > 1
        ? {
            blocks: blocks.length,
            statistic: ranking.statistic,
            p: ranking.p,
            concordance: ranking.concordance,
          }
        : null,
    duels: corrected(pairs.filter((pair) => pair.pairs > 0)),
    race: race && { ...race, ...totalStarvation(configurations) },
    warnings: [...starvationWarnings(configurations), ...(await cpuWarnings(db, [campaignId]))],
  };
}

/** Iterations are the same on any machine, but compare only within one algorithm. */
async function axisOf(db: Database, campaignId: number): Promise<Axis> {
  const limits = await readLimits(db, campaignId);
  const algorithms = new Set(limits.map(({ algorithm }) => algorithm));
  const counted = algorithms.size === 1 && limits.every(({ stop }) => stop.timeLimit === undefined);
  return counted ? 'iterations' : 'seconds';
}

export async function cpuWarnings(db: Database, campaignIds: number[]): Promise<string[]> {
  const models = await timedCpuModels(db, campaignIds);
  if (models.length < 2) return [];
  return [
    `time-limited runs came from different CPUs, so a second is not the same work in each: ${models.join('; ')}`,
  ];
}

function overall(
  configuration: string,
  all: CellStatistics[],
): Omit<ConfigurationStatistics, 'rank'> {
  const cells = all.filter(({ trials }) => trials > 0);
  const known = (field: 'bestGap' | 'meanGap' | 'seconds' | 'primalIntegral'): number[] =>
    cells.flatMap((cell) => cell[field] ?? []);
  const total = (field: 'trials' | 'infeasible' | 'failed' | 'reached'): number =>
    sum(cells.map((cell) => cell[field]));
  const spent = ({ timeToTarget, reached, seconds, trials, failed }: CellStatistics): number =>
    timeToTarget === null ? Number(seconds) * (trials - failed) : timeToTarget * reached;
  const gaps = known('meanGap');
  return {
    configuration,
    trials: total('trials'),
    infeasible: total('infeasible'),
    failed: total('failed'),
    ...totalStarvation(cells),
    solved: gaps.length,
    bestGap: meanOrNull(known('bestGap')),
    meanGap: meanOrNull(gaps),
    stddev: deviationOrNull(gaps),
    margin: margin95(gaps),
    seconds: meanOrNull(known('seconds')),
    reached: total('reached'),
    timeToTarget: total('reached') > 0 ? sum(cells.map(spent)) / total('reached') : null,
    primalIntegral: meanOrNull(known('primalIntegral')),
    box: gaps.length === 1 ? (cells.find(({ box }) => box)?.box ?? null) : fiveNumbers(gaps),
    curve: CURVE_SHARES.map((_, at) => {
      const points = cells.flatMap(({ curve }) => curve[at] ?? []);
      return points.length < cells.length ? null : meanOrNull(points);
    }),
  };
}
