import { type Problem, type Routes, tidy } from '../problem/problem.ts';
import { type Verdict, verify } from '../problem/verify.ts';
import type { Configuration } from './configuration.ts';
import { Random } from './random.ts';
import { solverNamed } from './registry.ts';
import { Search, type SearchHost } from './search.ts';
import { wallClock } from './timer.ts';
import type { TracePoint } from './trace.ts';

export interface Trial extends Configuration {
  problem: Problem;
  seed: number;
  /** A warm start. It must visit each customer once. */
  start?: Routes;
}

export interface Outcome extends Verdict {
  objective: number;
  routes: Routes;
  pool: Routes;
  seconds: number;
  cpuSeconds: number;
  iterations: number;
  trace: TracePoint[];
  clockReadings: number[];
  solverVersion: string;
}

/** One solver call. Its cost and feasibility are the verifier's word, not the solver's. */
export async function runTrial(trial: Trial, host: Partial<SearchHost> = {}): Promise<Outcome> {
  const { problem, parameters, seed, stop, start } = trial;
  const solver = solverNamed(trial.algorithm);
  const cpuBefore = process.cpuUsage();
  const { clock = wallClock() } = host;
  const search = new Search(stop, { ...host, clock });
  const solution = await solver.solve({
    problem,
    parameters,
    random: new Random(seed),
    search,
    start,
  });
  const seconds = Number(clock().toFixed(6));
  const cpu = process.cpuUsage(cpuBefore);
  let routes = solution.routes.filter((route) => route.length > 0);
  let verdict = verify(problem, routes);
  let { penalty } = solution;
  const given = start && verify(problem, start);
  if (given?.feasible && start && (!verdict.feasible || given.cost < verdict.cost)) {
    // The solver ran out of time, or cannot express the start's order of visits.
    [routes, verdict] = [start, given];
    penalty = (solver.vehicleWeight?.(parameters) ?? 0) * given.vehicles;
  }
  return {
    ...verdict,
    objective: tidy(verdict.cost + penalty),
    routes,
    pool: solution.pool ?? [],
    seconds,
    cpuSeconds: (cpu.user + cpu.system) / 1e6,
    iterations: search.iterations,
    trace: search.trace.points,
    clockReadings: search.timer?.readings ?? [],
    solverVersion: solver.version,
  };
}
