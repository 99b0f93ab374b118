// What the pipeline carries, on Redis and Postgres over loopback.
import { parseArgs } from 'node:util';
import { Cluster } from '../cluster.ts';
import { ResultLog } from '../result-log.ts';
import { judge } from '../verdict.ts';
import { manySlots } from './many-slots.ts';
import { scaling } from './scaling.ts';
import { submission, throughput } from './tiny-trials.ts';

const PARTS = { submission, throughput, scaling, manySlots };

const { values } = parseArgs({
  options: { results: { type: 'string', default: 'bench/results/load.jsonl' } },
});
const log = new ResultLog<{ part: string; figures: Record<string, number> }>(values.results);
for (const [part, measure] of Object.entries(PARTS)) {
  if (log.results.some((result) => result.part === part)) continue;
  log.add({ part, figures: await Cluster.with('redis', measure) });
}

const figures = Object.assign({}, ...log.results.map((result) => result.figures));
console.log(figures);
judge('seconds to submit 100,000 trials', figures.submitSeconds, '<=', 20);
judge('MB to submit them', figures.submitMegabytes, '<=', 300);
judge('tiny trials a second', figures.trialsPerSecond, '>=', 300);
judge(
  "worker's memory, last fifth over second fifth",
  figures.lateMegabytes / figures.earlyMegabytes,
  '<=',
  1.1,
);
judge('jobs left in Redis', figures.jobsLeft, '<=', 0);
judge('speed-up with two workers', figures.speedUp, '>=', 1.9);
judge('500 slots busy, %', figures.busyPercent, '>=', 95);
judge('Postgres connections of those slots', figures.connections, '<=', 4);
