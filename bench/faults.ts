import { parseArgs } from 'node:util';
import { max, median, sum } from 'simple-statistics';
import { type Aftermath, type Chaos, runChaos } from './chaos.ts';
import { ResultLog } from './result-log.ts';
import { judge } from './verdict.ts';

const STORMS: Omit<Chaos, 'seed'>[] = [
  { setUp: 'redis', trials: 22_000, serverFaults: 40, workerFaults: 36 },
  // The lease also sets how often the queue is reconciled.
  { setUp: 'usual-lease', trials: 5000, serverFaults: 6, workerFaults: 0, lease: 30 },
  { setUp: 'redis-failover', trials: 15_000, serverFaults: 21, workerFaults: 26 },
  { setUp: 'sentinel', trials: 16_000, serverFaults: 12, workerFaults: 26 },
  { setUp: 'cluster', trials: 16_000, serverFaults: 15, workerFaults: 26 },
  { setUp: 'postgres', trials: 10_000, serverFaults: 12, workerFaults: 22 },
  { setUp: 'pgbouncer', trials: 8000, serverFaults: 14, workerFaults: 18 },
  { setUp: 'postgres-failover', trials: 8000, serverFaults: 10, workerFaults: 16 },
  { setUp: 'redis', cooperating: true, trials: 6000, serverFaults: 15, workerFaults: 16 },
  { setUp: 'postgres', cooperating: true, trials: 4000, serverFaults: 8, workerFaults: 16 },
  { setUp: 'postgres-failover', cooperating: true, trials: 3000, serverFaults: 5, workerFaults: 6 },
];

const nameOf = ({ setUp, cooperating }: Omit<Chaos, 'seed'>): string =>
  cooperating ? `${setUp}-teams` : setUp;

const { values } = parseArgs({
  options: {
    only: { type: 'string' },
    scale: { type: 'string', default: '1' },
    results: { type: 'string', default: 'bench/results/faults.jsonl' },
  },
});
const scale = Number(values.scale);
const names = STORMS.map(nameOf);
const chosen = values.only?.split(',') ?? names;
if (!(scale > 0) || chosen.some((name) => !names.includes(name))) {
  console.error(`--scale takes a number above 0, and --only some of ${names.join(',')}`);
  process.exit(2);
}

type Result = Aftermath & { setUp: string; scale: number; seconds: number };
const log = new ResultLog<Result>(values.results);
const scaled = (count: number): number => Math.ceil(count * scale);
const faultCount = ({ faults }: Result): number => sum(Object.values(faults));

const results: Result[] = [];
for (const [seed, storm] of STORMS.entries()) {
  const setUp = nameOf(storm);
  if (!chosen.includes(setUp)) continue;
  let result = log.results.find((saved) => saved.setUp === setUp && saved.scale === scale);
  if (!result) {
    const began = performance.now();
    const aftermath = await runChaos({
      ...storm,
      trials: scaled(storm.trials),
      serverFaults: scaled(storm.serverFaults),
      workerFaults: scaled(storm.workerFaults),
      seed,
    });
    result = { setUp, scale, seconds: (performance.now() - began) / 1000, ...aftermath };
    log.add(result);
  }
  report(result);
  results.push(result);
}

// A team goes ahead of the trials by which a recovery is timed.
const recoveries = results.flatMap((result) => (result.teams ? [] : result.recoveries));
if (results.length === STORMS.length) {
  judge('trials', sum(results.map(({ trials }) => trials)), '>=', 100_000 * scale);
  judge('faults', sum(results.map(faultCount)), '>=', 300 * scale);
}
for (const harm of [
  'lost',
  'doubled',
  'different',
  'lostTurns',
  'differentTeams',
  'wrongSummaries',
  'stuck',
] as const) {
  judge(harm, sum(results.map((result) => result[harm] ?? 0)), '<=', 0);
}
judge('crashed', results.flatMap(({ crashes }) => crashes).length, '<=', 0);
if (recoveries.length > 0) {
  judge(
    "seconds from a server's return to the next run",
    max(recoveries.map(({ first }) => first)),
    '<=',
    15,
  );
  judge(
    'seconds until every worker had stored one',
    max(recoveries.map(({ all }) => all)),
    '<=',
    15,
  );
}

function report(result: Result): void {
  const { setUp, trials, teams, returned, seconds } = result;
  console.log(
    `${setUp}: ${trials} trials${teams ? `, ${teams} of them teams,` : ''} through ${faultCount(result)} faults in ${Math.round(seconds)} s; ${returned} went back to the queue`,
  );
  for (const [fault, count] of Object.entries(result.faults).sort()) {
    const own = result.recoveries.filter((recovery) => recovery.fault === fault);
    const firsts = own.map(({ first }) => first);
    const times =
      own.length > 0
        ? `: the next run after ${median(firsts).toFixed(1)} s in the median and ${max(firsts).toFixed(1)} s at worst, and every worker's within ${max(own.map(({ all }) => all)).toFixed(1)} s`
        : '';
    console.log(`  ${count} × ${fault}${times}`);
  }
  for (const words of result.crashes) console.log(`  a worker ended: ${words}`);
}
