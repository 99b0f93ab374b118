// The package's entry. All that is exported here is promised to keep working.
export type { Page, RunQuery } from '../history/run-query.ts';
export type { Plan, PlannedRoute, PlannedStop } from '../planning/plan-fields.ts';
export { InputError } from '../problem/input-error.ts';
export type { ResultRow } from '../store/result-row.ts';
export type { BestRun, RunDetail, RunListing } from '../store/run.ts';
export { type CampaignOptions, type ConnectOptions, connect, type Gannet } from './connect.ts';
export type { Day, Matrix, Order, PlanOptions, QueuedPlanOptions, Vehicle } from './day.ts';
export { type Instance, parseInstance, type ReadOptions, readInstance } from './instance.ts';
export { plan } from './plan.ts';
export { readSolution, type Verdict, verify } from './solution.ts';
export { type SolveOptions, type SolveResult, solve } from './solve.ts';

// For changing a plan, and comparing it with a planner's own.

export { BrokenRules, EditConflict } from '../planning/editing/edit-errors.ts';
export type { EditOptions, PlanEdit, PlanVersion } from '../planning/editing/edit-fields.ts';
export type { PlanException } from '../planning/plan-fields.ts';
export type { OwnStop } from './day.ts';
