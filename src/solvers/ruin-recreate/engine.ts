import type { TypedRoute } from '../../problem/constraints.ts';

/** What the search needs of a kernel, in the problem's own units. */
export interface Engine {
  /** Only sizes the budget: the clock, not this figure, decides when a phase ends. */
  readonly usualIterationsASecond: number;
  readonly cost: number;
  /** Infinity until a feasible solution is found. */
  readonly bestCost: number;
  /** Those of the current routes, if the kernel has springs. */
  readonly margins?: number[];
  /** Starts again from routes that may lack customers or break limits. Moves will centre on `seeds`. */
  start(routes: TypedRoute[], seeds: number[], margins?: number[]): void;
  anneal(iterations: number, temperature: number): void;
  current(): TypedRoute[];
  /** The cheapest feasible solution since the start. */
  best(): TypedRoute[] | null;
}
