import { runTrial } from '../run-trial.ts';
import type { SearchHost } from '../stopping/search.ts';
import { processCpuClock, wallClock } from '../stopping/timer.ts';
import { methodFor } from './method-for.ts';
import { type Contribution, roundOf, seedOf, type Team, type Turn } from './team.ts';

/** One trial's work in one round. It depends on the turn and the clock's readings alone. */
export async function takeTurn(
  team: Team,
  turn: Turn,
  host: Partial<SearchHost> = {},
): Promise<Contribution> {
  const { round, member, stop, standing } = turn;
  const { algorithm, parameters } = team;
  const [cpuBefore, clock] = [processCpuClock(), host.clock ?? wallClock()];
  const { task, handIn } = methodFor(team).assign(roundOf(team, round, standing), member);
  const seed = seedOf(team, round, member);
  const outcome = await runTrial(
    { algorithm, parameters, stop, seed, ...task },
    { ...host, clock },
  );
  const work = handIn(outcome);
  return {
    seconds: Number(clock().toFixed(6)),
    cpuSeconds: Number((processCpuClock() - cpuBefore).toFixed(6)),
    iterations: outcome.iterations,
    clockReadings: outcome.clockReadings,
    work,
  };
}
