import { sum } from 'simple-statistics';
import { type Aftermath, runChaos } from './chaos.ts';
import { logFor } from './result-log.ts';
import { judge } from './verdict.ts';

const log = logFor<Aftermath & { backend: string }>('faults');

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
