import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../problem/input-error.ts';
import { meanOrNull } from '../../statistics/spread.ts';
import type { Database } from '../../store/database.ts';
import type { Starvation } from '../../store/run.ts';
import { readSamples, type Sample } from '../../store/runs/read-samples.ts';
import { cpuWarnings } from './campaign-statistics.ts';
import { least, valuesOf } from './instance-statistics.ts';
import {
  ALPHA,
  blocksBy,
  corrected,
  gapTo,
  type PairedTest,
  pairedTest,
  type Scores,
  scoresOf,
  sharedSeeds,
  unitFor,
} from './scores.ts';
import { starvationWarnings, totalStarvation } from './starvation.ts';

/** Each side's starved runs, and the mean share of a core that those had. */
interface StarvedSides {
  starvedA: number;
  starvedB: number;
  starvedCoreShareA: number | null;
  starvedCoreShareB: number | null;
  /** Why the verdict may be the machine's doing and not the solver's; null if no run was starved. */
  caveat: string | null;
}

/** Of B against A. */
export interface Change extends PairedTest, StarvedSides {
  configuration: string;
  /** In the mean cost, in percent; above 0 where B costs more. */
  change: number | null;
  /** Trials that failed or found nothing feasible. */
  unsolvedA: number;
  unsolvedB: number;
  pHolm: number;
  verdict: 'better' | 'worse' | 'no clear change';
}

export interface Comparison {
  a: number;
  b: number;
  overall: Change[];
  rows: (Change & { instance: string; meanA: number | null; meanB: number | null })[];
  regression: boolean;
  warnings: string[];
}

type Entry = Sample & { instance: string; hash: string };

async function entriesOf(db: Database, campaignId: number): Promise<Entry[]> {
  const entries: Entry[] = [];
  for await (const { instance, hash, samples } of readSamples(db, campaignId)) {
    for (const sample of samples.filter(
      ({ runs, failedSeeds }) => runs.length + failedSeeds.length > 0,
    )) {
      entries.push({
        ...sample,
        instance,
        hash,
        runs: sample.runs.map((run) => ({ ...run, trace: [] })),
      });
    }
  }
  return entries;
}

/** By seed; or in order where they share none, which is as fair but less sharp. */
function pairUp(first: Scores, second: Scores): number[][] {
  const shared = sharedSeeds([first, second]);
  if (shared.length > 0) return shared;
  const [ones, others] = [first, second].map((scores) =>
    [...scores].sort(([x], [y]) => x - y).map(([, score]) => score),
  );
  return ones.slice(0, others.length).map((score, at) => [score, others[at]]);
}

function starvedSides(a: Starvation, b: Starvation): StarvedSides {
  const sides = [a.starved > 0 && 'A', b.starved > 0 && 'B'].filter(Boolean);
  return {
    starvedA: a.starved,
    starvedB: b.starved,
    starvedCoreShareA: a.starvedCoreShare,
    starvedCoreShareB: b.starvedCoreShare,
    caveat: sides.length > 0 ? `starved runs in ${sides.join(' and ')}` : null,
  };
}

/** Among the rows of a comparison. */
const starvationOf = (side: 'A' | 'B', rows: StarvedSides[]): Starvation =>
  totalStarvation(
    rows.map((row) => ({
      starved: row[`starved${side}`],
      starvedCoreShare: row[`starvedCoreShare${side}`],
    })),
  );

function measure(
  before: Entry,
  after: Entry,
): Omit<Comparison['rows'][number], keyof PairedTest | 'pHolm' | 'verdict'> & {
  blocks: number[][];
  trialsA: number;
  trialsB: number;
} {
  const reference = least([before, after].flatMap(valuesOf)) ?? 0;
  const [meanA, meanB] = [before, after].map((entry) => meanOrNull(valuesOf(entry)));
  const [scoresA, scoresB] = [before, after].map((entry) => scoresOf(entry, reference));
  const same = before.configuration === after.configuration;
  return {
    instance: before.instance,
    configuration: same
      ? before.configuration
      : `${before.configuration} to ${after.configuration}`,
    meanA,
    meanB,
    change: meanA === null || meanB === null ? null : gapTo(meanA, meanB),
    unsolvedA: scoresA.size - valuesOf(before).length,
    unsolvedB: scoresB.size - valuesOf(after).length,
    trialsA: scoresA.size,
    trialsB: scoresB.size,
    ...starvedSides(before, after),
    blocks: pairUp(scoresB, scoresA),
  };
}

/**
 * Instances are matched by content, and configurations by name unless a campaign has only one.
 * B is worse if it costs significantly more, by over `tolerance` percent, or leaves a larger share unsolved.
 */
export async function compareCampaigns(
  db: Database,
  a: number,
  b: number,
  tolerance = 0,
): Promise<Comparison> {
  const [before, after] = [await entriesOf(db, a), await entriesOf(db, b)];
  const [labelsA, labelsB] = [before, after].map(
    (entries) => new Set(entries.map(({ configuration }) => configuration)),
  );
  const byName =
    Math.min(labelsA.size, labelsB.size) > 1 || [...labelsA].some((label) => labelsB.has(label));
  const key = ({ hash, configuration }: Entry): string =>
    byName ? `${hash} ${configuration}` : hash;
  const partners = new Map<string, Entry[]>();
  for (const entry of after) partners.set(key(entry), [...(partners.get(key(entry)) ?? []), entry]);
  const matched = before.flatMap((entry) => {
    const all = partners.get(key(entry)) ?? [];
    // Two names may stand for the same content.
    const namesakes = all.filter(({ instance }) => instance === entry.instance);
    return (namesakes.length > 0 ? namesakes : all).map((partner) => [entry, partner]);
  });
  if (matched.length === 0) {
    throw new InputError(
      `campaigns ${a} and ${b} have no results for the same instance and configuration; run the same instances in both`,
    );
  }

  const judged = <Row extends PairedTest & ReturnType<typeof totals>>(
    rows: Row[],
  ): (Row & Pick<Change, 'pHolm' | 'verdict'>)[] =>
    corrected(rows).map((row) => {
      const clear = row.pHolm < ALPHA && Math.abs(row.change ?? Infinity) > tolerance;
      const lost = row.unsolvedB / row.trialsB > row.unsolvedA / row.trialsA;
      return {
        ...row,
        verdict: lost || (clear && row.effect < 0) ? 'worse' : clear ? 'better' : 'no clear change',
      };
    });
  const measured = matched.map(([entry, partner]) => measure(entry, partner));
  const rows = judged(measured.map(({ blocks, ...row }) => ({ ...row, ...pairedTest(blocks) })));
  const overall = judged(
    [...new Set(measured.map(({ configuration }) => configuration))].map((configuration) => {
      const own = measured.filter((row) => row.configuration === configuration);
      return {
        configuration,
        ...totals(own),
        ...starvedSides(starvationOf('A', own), starvationOf('B', own)),
        ...pairedTest(
          blocksBy(
            unitFor(own.length),
            own.map(({ blocks }) => blocks),
          ),
        ),
      };
    }),
  );

  const alone = before.length + after.length - new Set(matched.flat()).size;
  // A result may have several partners, and counts once.
  const compared = (side: number): Entry[] => [...new Set(matched.map((pair) => pair[side]))];
  const warnings = [
    ...starvationWarnings(compared(0), ` of campaign ${a}`),
    ...starvationWarnings(compared(1), ` of campaign ${b}`),
    ...(await cpuWarnings(db, [a, b])),
    alone > 0 && `${alone} results have no partner in the other campaign, and are left out`,
    matched.some(([x, y]) => !isDeepStrictEqual(x.stop, y.stop)) &&
      'the campaigns have different stopping rules',
    matched.some(([x, y]) => x.cooperating !== y.cooperating) &&
      "a team's run counts once, and had the time of all its cooperating trials",
    overall.some(({ pairs }) => pairs < 6) &&
      'with fewer than 6 pairs, no difference in cost can be significant; run more trials',
  ].filter((warning) => warning !== false);
  return {
    a,
    b,
    overall,
    rows,
    regression: [...overall, ...rows].some(({ verdict }) => verdict === 'worse'),
    warnings,
  };
}

type Totals = Record<'unsolvedA' | 'unsolvedB' | 'trialsA' | 'trialsB', number> & {
  change: number | null;
};

function totals(rows: Totals[]): Totals {
  const total = (field: keyof Totals): number =>
    rows.reduce((sum, row) => sum + Number(row[field]), 0);
  return {
    change: meanOrNull(rows.flatMap(({ change }) => change ?? [])),
    unsolvedA: total('unsolvedA'),
    unsolvedB: total('unsolvedB'),
    trialsA: total('trialsA'),
    trialsB: total('trialsB'),
  };
}
