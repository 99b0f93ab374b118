import { init } from 'echarts';
import { PALETTE } from '../../src/analysis/markup.ts';
import { average, gapsOf, programsOf } from './gaps.ts';
import { GANNET, type Result } from './run-suite.ts';

const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'];

/** Mean gap against CPU time for each customer, over the X instances that every program ran. */
export function gapChart(results: Result[]): string {
  const programs = [GANNET, ...programsOf(results).filter((name) => name !== GANNET)];
  const series = programs.map((name, index) => ({
    name,
    type: 'line' as const,
    symbol: SYMBOLS[index % SYMBOLS.length],
    symbolSize: 10,
    data: (['x-short', 'x-long'] as const).flatMap((suite) => {
      const gaps = gapsOf(results, suite, name).filter(({ peers }) => peers === 'all');
      const customers = gaps.reduce((sum, run) => sum + run.customers, 0) / gaps.length;
      return gaps.length > 0
        ? [[(1000 * Number(average(gaps, 'cpuSeconds'))) / customers, average(gaps)]]
        : [];
    }),
  }));
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 720, height: 420 });
  chart.setOption({
    animation: false,
    backgroundColor: '#fff',
    color: PALETTE,
    legend: { top: 10 },
    grid: { left: 70, right: 30, top: 50, bottom: 60 },
    xAxis: {
      type: 'log',
      min: 40,
      max: 300,
      name: 'CPU milliseconds a customer',
      nameLocation: 'middle',
      nameGap: 32,
      splitLine: { show: false },
      axisLabel: { customValues: [50, 100, 150, 200, 250] },
      axisTick: { customValues: [50, 100, 150, 200, 250] },
    },
    yAxis: { min: 0, name: 'Mean gap to the best known (%)', nameLocation: 'middle', nameGap: 45 },
    series,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}
