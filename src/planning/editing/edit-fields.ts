// Edits as people and programs give them. The library exports these, so they may only gain fields.

/** An order's stop. A shipment has two, by `action`, and a split order one for each `part`, from 1. */
interface NamedStop {
  order: string;
  action?: 'delivery' | 'pickup';
  part?: number;
}

export type PlanEdit =
  /**
   * `position` is the stop's new number on the route, from 1, and `trip` settles a place beside a
   * reload. With no position it goes where it costs least. A shipment's other stop follows it.
   */
  | ({ type: 'move'; vehicle: string; position?: number; trip?: number } & NamedStop)
  /** Optimising leaves it out too, unless `hold` is false. */
  | { type: 'unassign'; order: string; hold?: boolean }
  /** Adds or drops a reload before the stop of this number. */
  | { type: 'reload' | 'no-reload'; vehicle: string; before: number }
  /** A vehicle off the road leaves its orders unassigned, but for those that are locked. */
  | { type: 'off-road' | 'on-road' | 'unlock'; vehicle: string }
  /** Its first `stops`; without that, the whole route, which then gains no stop either. */
  | { type: 'lock'; vehicle: string; stops?: number }
  /**
   * Plans all that is not locked anew. With `keepDrivers`, an order changes vehicle only if it must;
   * that is the default for a plan that was made so.
   */
  | { type: 'optimise'; timeLimit?: number; iterations?: number; keepDrivers?: boolean }
  /** Gives these vehicles these routes. What they had besides is unassigned. */
  | { type: 'routes'; routes: { vehicle: string; stops: (NamedStop & { trip?: number })[] }[] }
  | { type: 'undo' }
  /** `restore` goes back to that version. `reapply` makes its changes again, on this one. */
  | { type: 'restore' | 'reapply'; version: number };

export interface EditOptions {
  /** Keep an edit that breaks a rule, and mark it. */
  acceptExceptions?: boolean;
  /** Give the plan as it would be, and store nothing. */
  dryRun?: boolean;
  author?: string;
}

export interface PlanVersion {
  version: number;
  /** The version that was edited; null for the solver's. */
  parent: number | null;
  current: boolean;
  /** Someone else edited its parent first, so it was kept without becoming current. */
  set_aside: boolean;
  /** What was changed, in a sentence for each edit. */
  changes: string[];
  author: string;
  created_at: string;
  cost: number;
  exceptions: number;
}
