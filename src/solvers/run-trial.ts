import { asPlain } from '../problem/plain.ts';
import type { Problem, Routes } from '../problem/problem.ts';
import type { Configuration } from './configuration.ts';
import { type Evaluation, evaluate } from './evaluate.ts';
import type { Handover, Phase } from './phase.ts';
import { Random } from './random.ts';
import { solverNamed } from './registry.ts';
import { type Solution, versionFor } from './solver.ts';
import { Search, type SearchHost } from './stopping/search.ts';
import { processCpuClock, wallClock } from './stopping/timer.ts';
import type { TracePoint } from './stopping/trace.ts';

export interface Trial extends Configuration {
  problem: Problem;
  seed: number;
  /** A warm start. It has no customer twice. */
  start?: Routes;
  phase?: Phase;
}

export interface Outcome extends Evaluation {
  pool: Routes;
  seconds: number;
  cpuSeconds: number;
  iterations: number;
  trace: TracePoint[];
  clockReadings: number[];
  solverVersion: string;
  statedCost?: number;
  handover?: Handover;
}

/** One solver call. Its cost and feasibility are the verifier's word, not the solver's. */
export async function runTrial(trial: Trial, host: Partial<SearchHost> = {}): Promise<Outcome> {
  const { problem, parameters, seed, stop, start } = trial;
  const solver = solverNamed(trial.algorithm);
  const cpuBefore = processCpuClock();
  const { clock = wallClock() } = host;
  const search = new Search(stop, { ...host, clock });
  const solved = solver.honoursConstraints ? problem : asPlain(problem);
  const complete = start?.flat().length === problem.customers || solver.honoursConstraints;
  const task = {
    problem: solved,
    parameters,
    seed,
    random: new Random(seed),
    search,
    start: complete ? start : undefined,
    phase: trial.phase,
  };
  const solution: Solution =
    problem.customers > 0 ? await solver.solve(task) : { routes: [], penalty: 0 };
  const seconds = Number(clock().toFixed(6));
  const cpuSeconds = Number(
    (solution.outsideCpuSeconds ?? processCpuClock() - cpuBefore).toFixed(6),
  );

  const found = evaluate(problem, solution.routes, () => solution.penalty);
  const weight = solver.vehicleWeight?.(parameters) ?? 0;
  const warm = start && evaluate(problem, start, (vehicles) => weight * vehicles);
  // The solver may have run out of time, or be unable to express the start's order of visits.
  const fallBack = warm?.feasible && (!found.feasible || warm.objective < found.objective);
  return {
    ...(fallBack ? warm : found),
    pool: solution.pool ?? [],
    seconds,
    cpuSeconds,
    iterations: search.iterations,
    trace: search.trace.points,
    clockReadings: search.timer?.readings ?? [],
    solverVersion: versionFor(solver, problem),
    statedCost: solution.statedCost,
    ...(solution.handover && { handover: solution.handover }),
  };
}
