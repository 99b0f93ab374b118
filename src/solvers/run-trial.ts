import { withoutEmpty } from '../problem/constraints.ts';
import { asPlain } from '../problem/plain.ts';
import { type Problem, type Routes, tidy } from '../problem/problem.ts';
import { forgonePrizes, type Verdict, verify } from '../problem/verify.ts';
import type { Configuration } from './configuration.ts';
import { Random } from './random.ts';
import { solverNamed } from './registry.ts';
import { Search, type SearchHost } from './search.ts';
import type { Solution } from './solver.ts';
import { wallClock } from './timer.ts';
import type { TracePoint } from './trace.ts';

export interface Trial extends Configuration {
  problem: Problem;
  seed: number;
  /** A warm start. It has no customer twice. */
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
  const solved = solver.honoursConstraints ? problem : asPlain(problem);
  const complete = start?.flat().length === problem.customers || solver.honoursConstraints;
  const task = {
    problem: solved,
    parameters,
    random: new Random(seed),
    search,
    start: complete ? start : undefined,
  };
  const solution: Solution =
    problem.customers > 0 ? await solver.solve(task) : { routes: [], penalty: 0 };
  const seconds = Number(clock().toFixed(6));
  const cpu = process.cpuUsage(cpuBefore);
  const judge = (
    given: Routes,
    penalty?: number,
  ): Verdict & { objective: number; routes: Routes } => {
    const routes = withoutEmpty(problem, given);
    const verdict = verify(problem, routes);
    const added = penalty ?? (solver.vehicleWeight?.(parameters) ?? 0) * verdict.vehicles;
    return {
      ...verdict,
      objective: tidy(verdict.cost + added + forgonePrizes(problem, routes)),
      routes,
    };
  };
  const [found, warm] = [judge(solution.routes, solution.penalty), start && judge(start)];
  // The solver may have run out of time, or be unable to express the start's order of visits.
  const fallBack = warm?.feasible && (!found.feasible || warm.objective < found.objective);
  return {
    ...(fallBack ? warm : found),
    pool: solution.pool ?? [],
    seconds,
    cpuSeconds: (cpu.user + cpu.system) / 1e6,
    iterations: search.iterations,
    trace: search.trace.points,
    clockReadings: search.timer?.readings ?? [],
    solverVersion: solver.version,
  };
}
