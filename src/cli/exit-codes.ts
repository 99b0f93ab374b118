export const EXIT = {
  done: 0,
  /** Failed, infeasible or incomplete; also a solution whose stated cost is wrong. */
  failed: 1,
  badInput: 2,
} as const;
