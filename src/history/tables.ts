// The columns that the command line and the dashboard share.
import { type Column, fixed, showCost } from '../render/table.ts';
import type { BestRun, RunListing } from '../store/run.ts';
import type { PastStop } from './stops.ts';

export type RunFigures = Pick<
  RunListing,
  | 'instance'
  | 'algorithm'
  | 'seed'
  | 'objective'
  | 'cost'
  | 'feasible'
  | 'vehicles'
  | 'seconds'
  | 'gap'
>;

export const RUN_COLUMNS: Column<RunFigures>[] = [
  { title: 'Instance', field: 'instance' },
  { title: 'Algorithm', field: 'algorithm' },
  { title: 'Seed', field: 'seed' },
  { title: 'OF', field: 'objective', show: showCost },
  { title: 'Cost', field: 'cost', show: showCost },
  { title: 'Feasible', field: 'feasible' },
  { title: 'Vehicles', field: 'vehicles' },
  { title: 'Time (s)', field: 'seconds', show: fixed(2) },
  { title: 'Gap (%)', field: 'gap', show: fixed(2) },
];

export const LISTING_COLUMNS: Column<RunListing>[] = [
  { title: 'Run', field: 'id' },
  { title: 'Campaign', field: 'campaign' },
  ...RUN_COLUMNS,
  { title: 'Configuration', field: 'configuration' },
  { title: 'Version', field: 'solverVersion' },
  { title: 'Host', field: 'host' },
  { title: 'Finished', field: 'finishedAt' },
];

/** Without what a person at a screen seldom needs. */
export const SHORT_LISTING_COLUMNS = LISTING_COLUMNS.filter(
  ({ field }) => !['algorithm', 'solverVersion', 'host'].includes(field),
);

export const BEST_COLUMNS: Column<BestRun>[] = [
  { title: 'Instance', field: 'instance' },
  { title: 'Cost', field: 'cost', show: showCost },
  { title: 'Best known', field: 'bks', show: showCost },
  { title: 'Gap (%)', field: 'gap', show: fixed(2) },
  { title: 'Run', field: 'id' },
  { title: 'Campaign', field: 'campaign' },
  { title: 'Configuration', field: 'configuration' },
  { title: 'Seed', field: 'seed' },
  { title: 'Finished', field: 'finishedAt' },
];

export const STOP_COLUMNS: Column<PastStop>[] = [
  { title: 'Date', field: 'date' },
  { title: 'Campaign', field: 'campaign' },
  { title: 'Plan', field: 'plan' },
  { title: 'Vehicle', field: 'vehicle' },
  { title: 'Stop', field: 'stop' },
  { title: 'Arrival', field: 'arrival' },
  { title: 'Order', field: 'order' },
  { title: 'Name', field: 'name' },
  { title: 'Address', field: 'address' },
  { title: 'Unassigned', field: 'reason' },
  { title: 'Exceptions', field: 'exceptions' },
  { title: 'Version', field: 'version' },
];
