import type { Routes } from '../../problem/problem.ts';
import type { Evaluation } from '../evaluate.ts';
import type { Random } from '../random.ts';
import type { Outcome, Trial } from '../run-trial.ts';
import { FEWEST_ROUNDS, ITERATIONS_A_SECOND } from './tuning.ts';

/** What is known of a team before it begins. */
export type Undertaking = Omit<Trial, 'seed'> & { trials: number };

export interface Round<State> {
  team: Undertaking;
  /** The shares of the budget that are spent when it begins, and when it ends. */
  from: number;
  to: number;
  /** Both are undefined in the first round. */
  best: Evaluation | undefined;
  state: State | undefined;
}

/** A way to share one search. Its `State` and `Work` pass through JSON. */
export interface Method<State, Work> {
  rounds(team: Undertaking): number;
  /** The first round's share of the budget. The others share the rest equally. */
  firstShare(team: Undertaking): number;
  /** What one trial is to solve, and what it then hands in. */
  assign(
    round: Round<State>,
    member: number,
  ): { task: Pick<Trial, 'problem' | 'start' | 'phase'>; handIn(outcome: Outcome): Work };
  /** Gives the solutions that may be the best so far. A trial that failed has no work. */
  join(
    round: Round<State>,
    works: (Work | undefined)[],
    tools: { random: Random; bestWith(solutions: Routes[]): Evaluation },
  ): { best: Evaluation; state: State };
}

/** About how long each trial has. */
export function secondsOf({ stop }: Undertaking): number {
  const { timeLimit = Infinity, iterations = Infinity } = stop;
  return Math.min(timeLimit, iterations / ITERATIONS_A_SECOND);
}

export const roundsOf = (seconds: number, turnSeconds: number, most: number): number =>
  Math.min(most, Math.max(FEWEST_ROUNDS, 1 + Math.round(seconds / turnSeconds)));
