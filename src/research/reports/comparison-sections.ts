import { type Column, fixed, type Section, showP, tabulate } from '../../render/table.ts';
import type { Change, Comparison } from '../analysis/compare.ts';
import { showShare } from '../analysis/starvation.ts';

const CHANGE: Column<Change>[] = [
  { title: 'Change (%)', field: 'change', show: fixed(2) },
  { title: 'Unsolved A', field: 'unsolvedA' },
  { title: 'Unsolved B', field: 'unsolvedB' },
  { title: 'Pairs', field: 'pairs' },
  { title: 'p (Holm)', field: 'pHolm', show: showP },
  { title: 'Effect', field: 'effect', show: fixed(2) },
  { title: 'B is', field: 'verdict' },
];

const STARVED: Column<Change>[] = [
  { title: 'Caveat', field: 'caveat' },
  { title: 'Starved A', field: 'starvedA' },
  { title: 'Core share A', field: 'starvedCoreShareA', show: showShare },
  { title: 'Starved B', field: 'starvedB' },
  { title: 'Core share B', field: 'starvedCoreShareB', show: showShare },
];

const STARVED_NOTE =
  " Starved runs had too little of a core, so a verdict with a caveat may be the machine's doing; run them again with no more slots than free cores.";

export function comparisonSections({ a, b, rows, overall }: Comparison): Section[] {
  const configuration = { title: 'Configuration', field: 'configuration' } as const;
  const starved = overall.some(({ caveat }) => caveat);
  const change = starved ? [...CHANGE, ...STARVED] : CHANGE;
  return [
    {
      title: 'By instance',
      note: `A is campaign ${a}, and B is campaign ${b}. A change above 0 means that B costs more.`,
      table: tabulate(
        [
          { title: 'Instance', field: 'instance' },
          configuration,
          { title: 'Mean A', field: 'meanA', show: fixed(2) },
          { title: 'Mean B', field: 'meanB', show: fixed(2) },
          ...change,
        ],
        rows,
      ),
    },
    {
      title: 'Overall',
      note: `Wilcoxon signed-rank tests at 5%. B is also worse wherever more of its trials failed or were infeasible.${starved ? STARVED_NOTE : ''}`,
      table: tabulate([configuration, ...change], overall),
    },
  ];
}
