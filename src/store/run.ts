// The library exports these, so they import no inner type.

/** A run is starved if its time limit ended it, and it had under about three quarters of a core. */
export interface StarvedMark {
  starved: boolean;
  /** The share of a core that it had, from 0 to 1; null unless it was starved. */
  starvedCoreShare: number | null;
}

/** The same of a group of runs. */
export interface Starvation {
  /** How many were starved. */
  starved: number;
  /** The mean share of a core that those had; null if there are none. */
  starvedCoreShare: number | null;
}

export interface RunListing {
  id: number;
  campaign: number;
  instance: string;
  algorithm: string;
  configuration: string;
  seed: number;
  objective: number;
  cost: number;
  feasible: boolean;
  vehicles: number;
  seconds: number;
  gap: number | null;
  solverVersion: string;
  host: string;
  finishedAt: string;
  starved: boolean;
  starvedCoreShare: number | null;
  /** How many trials worked together for it, whose times it adds up; null for an independent trial's. */
  cooperating: number | null;
}

export interface RunDetail extends RunListing {
  routes: number[][];
  violations: string[];
  /** What an outside solver wrongly said that its routes cost. */
  statedCost?: number;
  bks: number | null;
  cpuSeconds: number;
  iterations: number;
  parameters: Record<string, string | number | boolean | null>;
  stop: Record<string, number>;
  trace: [seconds: number, iteration: number, objective: number][];
  /** The solver version that the trial was made for. */
  submittedVersion: string;
  resumed: boolean;
  warmStart: boolean;
  cpuModel: string;
  instanceHash: string;
  experiment: number;
}

export interface BestRun {
  instance: string;
  /** Equal for the same content, fleet limit and rounding, whatever the file was called. */
  instanceHash: string;
  /** The run's. */
  id: number;
  campaign: number;
  algorithm: string;
  configuration: string;
  seed: number;
  cost: number;
  bks: number | null;
  gap: number | null;
  finishedAt: string;
  starved: boolean;
  starvedCoreShare: number | null;
}
