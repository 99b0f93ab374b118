import type { Configuration } from '../configuration.ts';
import type { Evaluation } from '../evaluate.ts';
import { Random } from '../random.ts';
import { SOLVERS, solverNamed } from '../registry.ts';
import type { Trial } from '../run-trial.ts';
import type { StoppingRules } from '../stopping/search.ts';
import type { Round } from './method.ts';
import { methodFor } from './method-for.ts';

/** The trials of one problem, which work together in rounds. `stop` is the whole budget of each. */
export interface Team extends Trial {
  trials: number;
  rounds: number;
}

/** Where a team stands between two rounds. */
export interface Standing {
  /** Verified. */
  best: Evaluation;
  /** JSON, which only the team's method reads. */
  state: unknown;
}

/** One trial's part in one round. Rounds count from 0; any but the first may be skipped. */
export interface Turn {
  round: number;
  member: number;
  stop: StoppingRules;
  /** Null in the first round. */
  standing: Standing | null;
}

export interface Contribution {
  seconds: number;
  cpuSeconds: number;
  iterations: number;
  clockReadings: number[];
  /** JSON, which only the team's method reads. */
  work: unknown;
}

/** A standing or a contribution as the next trial gets it, after its way through the database. */
export const asStored = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** Why trials of this configuration cannot cooperate, with the fix; undefined if they can. */
export function cooperationRefusal({ algorithm, stop }: Configuration): string | undefined {
  if (!solverNamed(algorithm).cooperates) {
    const able = [...SOLVERS].filter(([, { cooperates }]) => cooperates).map(([name]) => name);
    return `trials of ${algorithm} cannot cooperate; use --algorithm ${able.join(' or ')}`;
  }
  if (stop.noImprovement !== undefined)
    return 'cooperating trials cool over a budget that is known ahead; replace --no-improvement with --time-limit or --iterations';
  return undefined;
}

export function roundsFor(team: Omit<Team, 'rounds' | 'seed'>): number {
  return Math.min(methodFor(team).rounds(team), team.stop.iterations ?? Infinity);
}

/** The shares of the budget that are spent when this round begins, and when it ends. */
function spanOf(team: Team, round: number): { from: number; to: number } {
  const first = methodFor(team).firstShare(team);
  const spent = (rounds: number): number =>
    rounds >= team.rounds ? 1 : first + ((1 - first) * (rounds - 1)) / (team.rounds - 1);
  return { from: round === 0 ? 0 : spent(round), to: spent(round + 1) };
}

/** One trial's limits in this round. */
export function turnBudget(team: Team, round: number): StoppingRules {
  const { timeLimit, iterations } = team.stop;
  const { from, to } = spanOf(team, round);
  const stop: StoppingRules = {};
  if (timeLimit !== undefined) stop.timeLimit = Number((timeLimit * (to - from)).toPrecision(6));
  if (iterations !== undefined)
    stop.iterations = Math.max(1, Math.round(iterations * to) - Math.round(iterations * from));
  return stop;
}

export function roundOf(team: Team, round: number, standing: Standing | null): Round<unknown> {
  return { team, ...spanOf(team, round), best: standing?.best, state: standing?.state };
}

/** Each member has its own in each round, and the join has that of one more member. */
export function seedOf({ seed, trials }: Team, round: number, member: number): number {
  return (new Random(seed).bits() + round * (trials + 1) + member) | 0;
}
