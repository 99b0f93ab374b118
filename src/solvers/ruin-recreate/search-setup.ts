import type { Routes } from '../../problem/problem.ts';
import type { Neighbours } from '../construction/neighbours.ts';
import type { Improvement } from '../improvement.ts';
import type { AnnealingSetup } from './annealer.ts';
import type { Budget } from './budget.ts';

export interface SearchSetup extends AnnealingSetup {
  budget: Budget;
  neighbours: Neighbours;
  /** Gives the routes that an initial annealing starts from. */
  first(): Routes;
  /** Whether the fleet has the vehicles for these routes; by default it has. */
  hasVehiclesFor?(routes: Routes): boolean;
}

export interface CostedImprovement extends Improvement {
  /** Infinity until a feasible solution is found. */
  readonly bestCost: number;
}
