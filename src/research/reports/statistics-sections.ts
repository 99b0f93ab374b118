import { plural } from '../../problem/messages.ts';
import { type Column, fixed, type Section, showCost, showP, tabulate } from '../../render/table.ts';
import type { CampaignStatistics } from '../analysis/campaign-statistics.ts';
import type { CellStatistics } from '../analysis/instance-statistics.ts';
import { starvationWarnings } from '../analysis/starvation.ts';
import { tabulateMarked } from './starved-columns.ts';

type Shared = Pick<
  CellStatistics,
  'trials' | 'infeasible' | 'failed' | 'reached' | 'timeToTarget' | 'primalIntegral'
>;

const CONFIGURATION = { title: 'Configuration', field: 'configuration' } as const;
const CAVEAT = { title: 'Caveat', field: 'caveat' } as const;
const COUNTS: Column<Shared>[] = [
  { title: 'Trials', field: 'trials' },
  { title: 'Infeasible', field: 'infeasible' },
  { title: 'Failed', field: 'failed' },
];
const COURSE: Column<Shared>[] = [
  { title: 'Hits', field: 'reached' },
  { title: 'TTT (s)', field: 'timeToTarget', show: fixed(3) },
  { title: 'PI (%)', field: 'primalIntegral', show: fixed(2) },
];

function overallSection({
  configurations,
  instances,
  friedman,
  targetGap,
  unit,
}: CampaignStatistics): Section {
  const notes = [
    `Gaps are in percent above the best-known cost${instances.some(({ bks }) => bks === null) ? ', or the best found where none is known' : ''}, averaged over the solved instances.`,
    `Hits are trials that came within ${targetGap}%, TTT is the expected time to that target, and PI is the primal integral.`,
    friedman &&
      `Friedman test over ${friedman.blocks} ${unit}s: χ² = ${friedman.statistic.toFixed(2)}, p ${friedman.p < 1e-4 ? '' : '= '}${showP(friedman.p)}, Kendall's W = ${friedman.concordance.toFixed(2)}.`,
    ...starvationWarnings(configurations).map((warning) => `${warning}.`),
  ];
  return {
    title: 'Overall',
    note: notes.filter(Boolean).join(' '),
    table: tabulateMarked(
      [
        CONFIGURATION,
        { title: 'Rank', field: 'rank', show: fixed(2) },
        { title: 'Best gap', field: 'bestGap', show: fixed(3) },
        { title: 'Mean gap', field: 'meanGap', show: fixed(3) },
        { title: '± 95%', field: 'margin', show: fixed(3) },
        { title: 'Std dev', field: 'stddev', show: fixed(3) },
        { title: 'Solved', field: 'solved' },
        ...COUNTS,
        ...COURSE,
      ],
      configurations,
    ),
  };
}

function pairedTestSection({ duels, unit, configurations }: CampaignStatistics): Section {
  const starved = new Set(configurations.flatMap((own) => (own.starved ? own.configuration : [])));
  const rows = duels.map((duel) => {
    const affected = [duel.first, duel.second].filter((label) => starved.has(label));
    const caveat = affected.length > 0 ? `starved runs in ${affected.join(' and ')}` : null;
    return { ...duel, caveat };
  });
  const caveats = rows.some(({ caveat }) => caveat) ? [CAVEAT] : [];
  return {
    title: 'Paired tests',
    note: `Two-sided Wilcoxon signed-rank tests, with one pair for each ${unit === 'trial' ? 'instance and seed' : 'instance'}. The effect is the rank-biserial correlation: 1 where the first always costs less. An infeasible or failed trial counts as worst.`,
    table: tabulate(
      [
        { title: 'First', field: 'first' },
        { title: 'Second', field: 'second' },
        { title: 'Wins', field: 'wins' },
        { title: 'Ties', field: 'ties' },
        { title: 'Losses', field: 'losses' },
        { title: 'p', field: 'p', show: showP },
        { title: 'p (Holm)', field: 'pHolm', show: showP },
        { title: 'Effect', field: 'effect', show: fixed(2) },
        ...caveats,
      ],
      rows,
    ),
  };
}

function raceSections({ race }: CampaignStatistics): Section[] {
  if (!race) return [];
  const { status, winner, trials, gridTrials, dropped, starved } = race;
  const standing =
    status === 'finished'
      ? `The winner is ${winner}.`
      : `The race is ${status}${winner ? `, and ${winner} leads` : ''}.`;
  const caveat =
    starved > 0
      ? ` It was judged on ${plural(starved, 'starved run')}, so the machine's load may have decided it.`
      : '';
  return [
    {
      title: 'Race',
      note: `${standing}${caveat} It took ${trials} of the grid's ${gridTrials} trials (${Math.round((100 * trials) / gridTrials)}%). A dropped configuration's figures cover only the trials that it ran.`,
      table: tabulate(
        [
          { title: 'Dropped', field: 'configuration' },
          { title: 'After blocks', field: 'afterBlocks' },
        ],
        dropped,
      ),
    },
  ];
}

export function instanceSection({ instances }: CampaignStatistics): Section {
  const rows = instances.flatMap(({ instance, cells }) =>
    cells.filter(({ trials }) => trials > 0).map((cell) => ({ instance, ...cell })),
  );
  return {
    title: 'By instance',
    note: "Costs cover the feasible runs. p and the effect are against the instance's best configuration, paired by seed, with Holm's correction.",
    table: tabulateMarked(
      [
        { title: 'Instance', field: 'instance' },
        CONFIGURATION,
        { title: 'Best', field: 'best', show: showCost },
        { title: 'Mean', field: 'mean', show: fixed(1) },
        { title: '± 95%', field: 'margin', show: fixed(1) },
        { title: 'Std dev', field: 'stddev', show: fixed(1) },
        { title: 'Mean gap', field: 'meanGap', show: fixed(2) },
        ...COUNTS,
        ...COURSE,
        { title: 'p (Holm)', field: 'pHolm', show: showP },
        { title: 'Effect', field: 'effect', show: fixed(2) },
      ],
      rows,
    ),
  };
}

/** What holds over all the instances. */
export function summarySections(statistics: CampaignStatistics): Section[] {
  return [
    overallSection(statistics),
    ...(statistics.duels.length > 0 ? [pairedTestSection(statistics)] : []),
    ...raceSections(statistics),
  ];
}
