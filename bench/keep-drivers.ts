// How much of a night's plan survives the morning, with its drivers kept, warm-started and made afresh.
import { parseArgs } from 'node:util';
import { carriedOver, type EarlierRoutes } from '../src/planning/earlier-plan.ts';
import { keepingDrivers } from '../src/planning/keep-drivers.ts';
import type { PreparedDay } from '../src/planning/manifest.ts';
import { describePlan } from '../src/planning/plan.ts';
import type { Problem, Routes } from '../src/problem/problem.ts';
import { configure } from '../src/solvers/configuration.ts';
import { type Outcome, runTrial } from '../src/solvers/run-trial.ts';
import { processCpuClock } from '../src/solvers/stopping/timer.ts';
import { daysIn } from './days/day.ts';
import { Morning } from './days/morning.ts';
import { besideBenchmarks } from './public-instances.ts';
import { ResultLog } from './result-log.ts';
import { judge } from './verdict.ts';

const MOST_MOVED = 5;

/** `moved` and `dropped` count among the orders whose vehicle is still there. */
type Figures = Record<'served' | 'moved' | 'dropped' | 'cost', number>;
type Plans = Record<'kept' | 'warm' | 'fresh', Figures>;

interface Result {
  day: string;
  seed: number;
  /** By what the morning changed. */
  mornings: Record<string, Plans>;
}

const { values } = parseArgs({
  options: {
    days: { type: 'string' },
    // A part of the names of the days to run, such as "porto" or "roomy".
    only: { type: 'string', default: '' },
    seeds: { type: 'string', default: '3' },
    seconds: { type: 'string', default: '5' },
    results: { type: 'string', default: 'bench/results/keep-drivers.jsonl' },
  },
});
const configuration = configure('ruin-recreate', {}, { timeLimit: Number(values.seconds) });

async function solve(problem: Problem, seed: number, start?: Routes): Promise<Outcome> {
  const began = processCpuClock();
  const clock = (): number => processCpuClock() - began;
  const outcome = await runTrial({ ...configuration, problem, seed, start }, { clock });
  if (!outcome.feasible) throw new Error(`a plan breaks a rule: ${outcome.violations[0]}`);
  return outcome;
}

function figuresOf({ routes, cost }: Outcome, earlier: Routes): Figures {
  const served = new Set(routes.flat());
  const gone = earlier.flatMap((route, vehicle) =>
    route.filter((customer) => !routes[vehicle]?.includes(customer)),
  );
  const moved = gone.filter((customer) => served.has(customer)).length;
  return { served: served.size, moved, dropped: gone.length - moved, cost };
}

async function replan(day: PreparedDay, earlier: EarlierRoutes, seed: number): Promise<Plans> {
  const { manifest, problem } = day;
  const start = carriedOver(earlier, manifest);
  return {
    kept: figuresOf(await solve(keepingDrivers(problem, start), seed, start), start),
    warm: figuresOf(await solve(problem, seed, start), start),
    fresh: figuresOf(await solve(problem, seed), start),
  };
}

async function measure(morning: Morning, seed: number): Promise<Result['mornings']> {
  const night = await morning.night();
  const { routes } = await solve(night.problem, seed);
  const earlier = describePlan({ ...night, routes }).routes;
  return {
    'other orders': await replan(await morning.withOtherOrders(earlier), earlier, seed),
    'a vehicle fewer': await replan(await morning.withoutVehicle(earlier), earlier, seed),
  };
}

const shown = ([name, { served, moved, dropped, cost }]: [string, Figures]): string =>
  `${name} serves ${served}, moves ${moved}, drops ${dropped}, costs ${cost.toFixed(1)}`;

const log = new ResultLog<Result>(values.results);
for (const [day, sheets] of daysIn(values.days ?? besideBenchmarks('days'))) {
  if (!day.includes(values.only)) continue;
  const all: Plans[] = [];
  for (let seed = 1; seed <= Number(values.seeds); seed++) {
    const saved = log.results.find((result) => result.day === day && result.seed === seed);
    const mornings = saved?.mornings ?? (await measure(new Morning(sheets, seed), seed));
    if (!saved) log.add({ day, seed, mornings });
    for (const [change, plans] of Object.entries(mornings)) {
      console.log(
        `${day}, seed ${seed}, ${change}: ${Object.entries(plans).map(shown).join('; ')}`,
      );
      all.push(plans);
    }
  }
  const shortfall = Math.max(...all.map(({ kept, fresh }) => fresh.served - kept.served));
  judge(`${day}: most orders served fewer than afresh`, shortfall, '<=', 0);
  judge(
    `${day}: most orders moved`,
    Math.max(...all.map(({ kept }) => kept.moved)),
    '<=',
    MOST_MOVED,
  );
}
