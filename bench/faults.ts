// 10,000 trials on each backend, while workers, Redis and Postgres are killed, frozen and flushed.
import { parseArgs } from 'node:util';
import { sum } from 'simple-statistics';
import { type Aftermath, runChaos } from './chaos.ts';
import { ResultLog } from './result-log.ts';
import { judge } from './verdict.ts';

const { values } = parseArgs({
  options: { results: { type: 'string', default: 'bench/results/faults.jsonl' } },
});
const log = new ResultLog<Aftermath & { backend: string }>(values.results);

for (const backend of ['redis', 'postgres'] as const) {
  if (log.results.some((result) => result.backend === backend)) continue;
  log.add({ backend, ...(await runChaos({ backend, trials: 10_000, faults: 30, seed: 1 })) });
}
for (const { backend, faults, returned } of log.results) {
  console.log(`${backend}: ${JSON.stringify(faults)}; ${returned} trials went back to the queue`);
}
judge('faults', sum(log.results.flatMap(({ faults }) => Object.values(faults))), '>=', 50);
for (const harm of ['lost', 'doubled', 'different', 'wrongSummaries', 'crashed'] as const) {
  judge(harm, sum(log.results.map((result) => result[harm])), '<=', 0);
}
