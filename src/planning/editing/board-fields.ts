// A version as the dashboard's editor shows it. Times are minutes after the plan's first midnight.
import type { Plan, PlanException } from '../plan-fields.ts';

export interface BoardStop {
  order: string;
  action: 'delivery' | 'pickup';
  /** From 1; 1 for an order that is not split. */
  part: number;
  begins: number;
  leaves: number;
  /** An open end is null. */
  windows: [opens: number | null, closes: number | null][];
}

export interface Span {
  kind: 'driving' | 'service' | 'waiting' | 'break' | 'reload';
  from: number;
  to: number;
}

export interface BoardVehicle {
  vehicle: string;
  driver: string;
  off_road: boolean;
  /** How many of its first stops are locked, or the whole route. */
  locked: number | 'route';
  may_reload: boolean;
  shift: [start: number | null, end: number | null];
  /** Its day without a gap, in order. */
  spans: Span[];
  /** In step with the stops of its route in the plan. */
  stops: BoardStop[];
}

/** An order that no vehicle drives: it is unassigned, or goes by carrier. */
export interface WaitingOrder {
  order: string;
  name: string;
  reason: string;
  /** False if no vehicle could ever serve it, as the plan then has no distances for it. */
  movable: boolean;
  /** The dispatcher took it out, so optimising leaves it out. */
  held: boolean;
}

export interface Board {
  plan: Plan;
  /** The plan's current version, which `plan.version` may not be. */
  current: number;
  can_undo: boolean;
  /** What made this version. */
  changes: string[];
  /** The exceptions that an edit has just added or worsened. */
  added: PlanException[];
  /** Some legs are drawn straight for now. Reading the board again traces them. */
  untraced: boolean;
  /** All of the fleet, in the same order in every version. */
  vehicles: BoardVehicle[];
  waiting: WaitingOrder[];
}
