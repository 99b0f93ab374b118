// The library exports these, so they import no inner type.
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
}
