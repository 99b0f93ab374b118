// Gannet and its peers on the same instances at equal CPU time, with every solution verified.
import { writeFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { ResultLog } from '../result-log.ts';
import { gapChart } from './chart.ts';
import { GANNET_SOLVE, type Program } from './measure.ts';
import { printReport } from './report.ts';
import { GANNET, type Result, runSuites } from './run-suite.ts';
import { SUITES, type Suite } from './suites.ts';

function addPeer(text: string, peers: Program[] = []): Program[] {
  const [name, ...command] = text.split('=');
  return [...peers, { name, command: command.join('=').split(/\s+/) }];
}

const {
  suite,
  peer = [],
  results,
  chart,
  heldOut,
  reportOnly,
} = new Command()
  .addOption(
    new Option('--suite <name...>').choices(Object.keys(SUITES)).default(Object.keys(SUITES)),
  )
  .option(
    '--peer <name=command>',
    'with {instance} {solution} {seconds} {seed}; may be repeated',
    addPeer,
  )
  .option('--results <file>', 'saved as they come, and resumed from', 'bench/results/solvers.jsonl')
  .option('--chart <file>', 'write an SVG of gap against CPU time')
  .option('--held-out', 'leave out the instances that tuning may use')
  .option('--report-only', 'run nothing')
  .parse()
  .opts<{
    suite: Suite[];
    peer?: Program[];
    results: string;
    chart?: string;
    heldOut?: boolean;
    reportOnly?: boolean;
  }>();

const gannet = {
  name: GANNET,
  command: GANNET_SOLVE,
};
const log = new ResultLog<Result>(results);
if (!reportOnly) await runSuites(suite, [gannet, ...peer], log, heldOut);
printReport(suite, log.results);
if (chart) writeFileSync(chart, gapChart(log.results));
