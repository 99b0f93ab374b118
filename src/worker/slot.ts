import { totalmem } from 'node:os';
import type { Checkpoint } from '../solvers/checkpoint.ts';
import type { Combined, Pooling } from '../solvers/combining/combine.ts';
import type { Contribution, Team, Turn } from '../solvers/cooperation/team.ts';
import type { Outcome, Trial } from '../solvers/run-trial.ts';

/** Where one trial at a time runs, off the worker's event loop. An aborted signal frees it at once. */
export interface Slot {
  solve(
    trial: Trial,
    signal: AbortSignal,
    onCheckpoint: (checkpoint: Checkpoint) => void,
  ): Promise<Outcome>;
  /** Tiny trials of one problem, in turn. They give no checkpoints, and if one fails, all do. */
  solveAll?(trials: Trial[], signal: AbortSignal): Promise<Outcome[]>;
  combine(pooling: Pooling, signal: AbortSignal): Promise<Combined>;
  takeTurn(team: Team, turn: Turn, signal: AbortSignal): Promise<Contribution>;
  close(): Promise<void>;
}

export interface SlotLimits {
  /** A trial checkpoints this often, so a shorter one never does. */
  checkpointSeconds: number;
  /** A solver that gives no sign of life for this long has hung. */
  hangSeconds: number;
  memoryMegabytes: number;
}

export interface SlotOptions {
  checkpointInterval?: number;
  hangTimeout?: number;
  /** Megabytes for each trial. */
  memoryLimit?: number;
}

export function slotLimits(options: SlotOptions): SlotLimits {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return {
    checkpointSeconds: options.checkpointInterval ?? 15,
    hangSeconds: options.hangTimeout ?? 120,
    memoryMegabytes: options.memoryLimit ?? Math.floor((0.75 * memory) / 2 ** 20),
  };
}
