/** A row of the results table. Best, mean and standard deviation cover the feasible runs. */
export interface ResultRow {
  instance: string;
  algorithm: string;
  /** The algorithm with its settings, or the label that a campaign file gave it. */
  configuration: string;
  /** Trials with a stored run. */
  trials: number;
  best: number | null;
  mean: number | null;
  stddev: number | null;
  seconds: number | null;
  bks: number | null;
  gap: number | null;
  infeasible: number;
  failed: number;
  bestRun: number | null;
  /** The objective of the trials' routes combined. It is in none of the statistics. */
  combined: number | null;
  /** Runs that went on from a checkpoint. */
  resumed: number;
  /** Runs by another version of the solver than the one they were submitted for. */
  otherVersion: number;
  /** Runs whose outside solver stated a wrong cost. */
  misstated: number;
  experiment: number;
  /** Runs that their time limit ended, and that had under about three quarters of a core. */
  starved: number;
  /** The mean share of a core that those had, from 0 to 1; null if there are none. */
  starvedCoreShare: number | null;
  /** How many trials worked together for its one run; null if they were independent. */
  cooperating: number | null;
}
