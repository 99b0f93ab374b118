import { renderTable } from '../../src/render/render-table.ts';
import { fixed } from '../../src/render/table.ts';
import { judge } from '../verdict.ts';
import { average, type Gap, gapsOf, programsOf } from './gaps.ts';
import { GANNET, type Result } from './run-suite.ts';
import type { Suite } from './suites.ts';

type Row = [suite: Suite, title: string, includes: (run: Gap) => boolean];

const ROWS: Row[] = [
  ['x-short', 'X, n/20 s', () => true],
  ['x-short', 'X, n/20 s, tuning half', ({ heldOut }) => !heldOut],
  ['x-short', 'X, n/20 s, held-out half', ({ heldOut }) => heldOut],
  ['x-short', 'X, n/20 s, with peers', ({ peers }) => peers === 'plain'],
  [
    'x-short',
    'X, n/20 s, with peers, held out',
    ({ peers, heldOut }) => peers === 'plain' && heldOut,
  ],
  ['x-long', 'X, n/4 s, held out', () => true],
  ['x-longest', 'X, n s, held out', () => true],
  ['xl', 'XL, 60 s, held out', () => true],
  ['xl-long-routes', 'XL with long routes, 60 s, held out', () => true],
  ['xxl', 'XXL, 120 s', () => true],
  ['solomon', 'Solomon, 5 s', () => true],
  ['gh', 'GH1000, 50 s, held out', () => true],
  ['hfvrp', 'HFVRP, n/15 s, held out', () => true],
  ...(['mdvrptw', 'sdvrptw', 'mtvrptwr', 'pcvrptw', 'vrpb'] as const).map(
    (suite): Row => [suite, `${suite.toUpperCase()}, 60 s, held out`, () => true],
  ),
  ['dethloff', 'Dethloff, 2 s, held out', () => true],
  ['classic', 'A, B, E and P, 2 s', () => true],
  ...['CMT', 'Golden', 'DIMACS'].map(
    (name): Row => ['others', `${name}, n/100 s`, ({ set }) => set === name],
  ),
];

const TARGETS: Partial<Record<Suite, number>> = {
  'x-long': 0.15,
  'x-longest': 0.05,
  xl: 0.45,
  xxl: 0.5,
  solomon: 0.2,
  gh: 0.7,
  hfvrp: 0.6,
  // Half a point above what PyVRP publishes for runs of ten minutes to two hours.
  mdvrptw: 1.31,
  sdvrptw: 1.31,
  mtvrptwr: 1.08,
  pcvrptw: 0.68,
  vrpb: 1.17,
  dethloff: 0.1,
};

/** Gannet's gap must be below this share of a peer's, or else below the whole of it. */
const SHARES: Record<string, number> = { 'x-short HGS-CVRP': 1 / 3, 'hfvrp PyVRP': 1 / 2 };

/** Prints the mean gaps, where a peer wins, and the targets. */
export function printReport(suites: Suite[], results: Result[]): void {
  const peers = programsOf(results).filter((name) => name !== GANNET);
  const rows = ROWS.filter(([suite]) => suites.includes(suite)).map(([suite, title, includes]) => {
    const [ours, ...theirs] = [GANNET, ...peers].map((name) =>
      gapsOf(results, suite, name).filter(includes),
    );
    return [
      title,
      ours.length,
      average(ours),
      ...theirs.map((gaps) => (gaps.length === ours.length ? average(gaps) : null)),
    ];
  });
  const columns = ['Set and budget', 'Instances', GANNET, ...peers].map((title, at) => ({
    title,
    field: title,
    show: at > 1 ? fixed(3) : undefined,
  }));
  console.log(renderTable({ columns, rows }, 'markdown'));

  for (const suite of suites) {
    const ours = gapsOf(results, suite, GANNET);
    for (const peer of peers) compare(suite, ours, peer, gapsOf(results, suite, peer));
    const target = TARGETS[suite];
    if (target) judge(`${suite} mean gap, %`, average(ours) ?? NaN, '<=', target);
    if (suite === 'x-short')
      judge(
        'x-short mean gap, held out, %',
        average(ours.filter(({ heldOut }) => heldOut)) ?? NaN,
        '<=',
        0.1,
      );
    if (suite === 'hfvrp')
      judge('hfvrp worst gap, %', Math.max(...ours.map(({ gap }) => gap)), '<=', 1.5);
    const optimal = ours.filter(({ gap }) => gap <= 0).length;
    if (suite === 'classic') judge('classic optima, %', (100 * optimal) / ours.length, '>=', 90);
  }
}

function compare(suite: Suite, all: Gap[], peer: string, theirs: Gap[]): void {
  const ours = all.filter(({ name }) => theirs.some((run) => run.name === name));
  if (theirs.length === 0 || ours.length !== theirs.length) return;
  const ratio = (field: 'gap' | 'cpuSeconds'): number =>
    Number(average(ours, field)) / Number(average(theirs, field));
  const most = SHARES[`${suite} ${peer}`] ?? 1;
  judge(`${suite} gap over ${peer}'s`, ratio('gap'), '<', most);
  const wins = theirs.filter(({ gap }, at) => gap < ours[at].gap).map(({ name }) => name);
  console.log(
    `        CPU time over ${peer}'s: ${ratio('cpuSeconds').toFixed(3)}; it wins on: ${wins.join(' ') || 'none'}`,
  );
}
