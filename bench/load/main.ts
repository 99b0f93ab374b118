import { Cluster } from '../cluster.ts';
import { measureParts } from '../result-log.ts';
import { judge } from '../verdict.ts';
import { manySlots } from './many-slots.ts';
import { scaling } from './scaling.ts';
import { submission, throughput } from './tiny-trials.ts';

const PARTS = { submission, throughput, scaling, manySlots };

const figures = await measureParts(
  'load',
  Object.fromEntries(
    Object.entries(PARTS).map(([part, measure]) => [part, () => Cluster.with('redis', measure)]),
  ),
);
judge('seconds to submit 100,000 trials', figures.submitSeconds, '<=', 20);
judge('MB to submit them', figures.submitMegabytes, '<=', 300);
judge('tiny trials a second', figures.trialsPerSecond, '>=', 1000);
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
