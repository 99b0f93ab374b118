import type { Routes } from '../../problem/problem.ts';
import type { Method } from './method.ts';
import { FEWEST_ROUNDS, RELAY_FIRST_SHARE } from './tuning.ts';

/**
 * Every trial searches the whole problem, from the best solution of the round before. It serves where
 * fewer vehicles or fewer moves come first, as those searches have stages of their own.
 */
export const relay: Method<null, Routes> = {
  rounds: () => FEWEST_ROUNDS,
  firstShare: () => RELAY_FIRST_SHARE,
  assign: ({ team, best }) => ({
    task: { problem: team.problem, start: best?.routes ?? team.start },
    handIn: ({ routes }) => routes,
  }),
  join: (_, works, { bestWith }) => ({
    best: bestWith(works.filter((routes) => routes !== undefined)),
    state: null,
  }),
};
