import {
  countsHours,
  NO_LIMIT,
  type StopRule,
  type VehicleType,
} from '../../../problem/constraints.ts';
import { isSymmetric, type Rounding } from '../../../problem/distances.ts';
import type { ConstrainedProblem } from '../../../problem/itinerary.ts';
import { hasDurations } from '../../../problem/legs.ts';
import { nodeCount, type Problem, type Routes } from '../../../problem/problem.ts';
import { leftOut } from '../../../problem/verify.ts';
import type { Phase } from '../../phase.ts';
import type { Features } from '../webassembly.ts';
import { LARGE_DAY } from './tuning.ts';

/** Above this, distances between points are worked out: a table would take too long to fill. */
const TABLE_NODES = 1200;

/** Up to this many nodes, a table stays in the cache and beats working distances out. */
const CACHED_NODES = 250;

/** The steps in a unit, and what to add before the floor, for each rounding that the kernel can do. */
export const PLANE_ROUNDINGS: Partial<Record<Rounding, [steps: number, offset: number]>> = {
  nint: [1, 0.5],
  trunc1: [10, 0],
  round3: [1000, 0.5],
};

function isPlanar({ distances, constraints }: ConstrainedProblem): boolean {
  return (
    distances.kind === 'points' &&
    distances.metric === 'euclidean' &&
    (distances.rounding === 'exact' || distances.rounding in PLANE_ROUNDINGS) &&
    distances.points.every((value, at) => at % 3 !== 2 || value === 0) &&
    constraints.vehicleTypes.every(({ end }) => end !== null)
  );
}

/** Whether any rule of time can bind. */
export function isTimed({ constraints }: ConstrainedProblem): boolean {
  return (
    constraints.vehicleTypes.some(
      (type) => type.break !== null || type.shiftEnd < NO_LIMIT || countsHours(constraints, type),
    ) || constraints.stops.some(({ closes }) => closes < NO_LIMIT)
  );
}

const carried = ({ constraints }: ConstrainedProblem): number =>
  constraints.stops.filter(({ carrierCost }) => carrierCost !== undefined).length;

export const hasCarriers = (problem: ConstrainedProblem): boolean => carried(problem) > 0;

/** Whether the question is mostly which orders to drive at all. */
export const isPrizeCollecting = (problem: ConstrainedProblem): boolean =>
  carried(problem) > problem.customers / 2;

/** Whether these routes leave out orders that no carrier takes. */
export const isTight = (problem: Problem, routes: Routes): boolean =>
  leftOut(problem, routes).some(({ prize }) => prize !== 0);

export const limitsHours = ({ constraints }: ConstrainedProblem): boolean =>
  constraints.vehicleTypes.some(({ maxDuration }) => maxDuration !== undefined);

/** A region counts as large if its whole day is. */
export const isLargeDay = (problem: ConstrainedProblem, phase?: Phase): boolean =>
  (phase?.annealing ?? problem).customers > LARGE_DAY &&
  isTimed(problem) &&
  !isPrizeCollecting(problem);

/** The switches for the rules of time, from the quickest way of keeping them to the slowest. */
function timeFeatures(
  problem: ConstrainedProblem,
  { SHIPMENTS: shipments, RELOADS: reloads }: Pick<Features, 'SHIPMENTS' | 'RELOADS'>,
): Pick<Features, 'TIME' | 'BREAKS' | 'HOURS' | 'WALKED' | 'TRIED'> {
  const { constraints } = problem;
  const { vehicleTypes, stops } = constraints;
  const TIME = isTimed(problem);
  const HOURS = vehicleTypes.some((type) => countsHours(constraints, type));
  const breaks = vehicleTypes.some((type) => type.break !== null);
  const unmergeable =
    stops.some(({ windows, release }) => windows || release) ||
    vehicleTypes.some(({ drivingBreak }) => drivingBreak) ||
    (breaks && (shipments || reloads || limitsHours(problem)));
  const TRIED = TIME && unmergeable;
  return { TIME, HOURS, TRIED, BREAKS: breaks && !shipments, WALKED: TRIED || (HOURS && breaks) };
}

/** Which parts of the kernel this problem needs. */
export function featuresOf(problem: ConstrainedProblem): Features {
  const { distances, constraints } = problem;
  const { vehicleTypes, stops, balance, backhauls = false } = constraints;
  const anyStop = (field: keyof StopRule): boolean =>
    stops.some((stop) => stop[field] !== undefined);
  const anyType = (field: keyof VehicleType): boolean =>
    vehicleTypes.some((type) => type[field] !== undefined);
  const skills = [...new Set(stops.flatMap((stop) => stop.skills))];
  const BACKHAULS = backhauls && anyStop('collect');
  const [SHIPMENTS, RELOADS] = [anyStop('shipment'), anyType('reload')];
  const { length } = vehicleTypes[0].capacity;
  // With every delivery before any pickup, the two are just more dimensions of load.
  const apart = BACKHAULS && length <= 2 && !SHIPMENTS && !RELOADS;
  const dimensions = apart ? 2 * length : length;
  const CARGO = SHIPMENTS || RELOADS || (anyStop('collect') && !apart);
  const time = timeFeatures(problem, { SHIPMENTS, RELOADS });
  const DURATIONS = time.TIME && hasDurations(problem);
  const ROADS = distances.kind === 'roads';
  const given = distances.kind !== 'points' || DURATIONS;
  const PLANE = !given && nodeCount(problem) > CACHED_NODES && isPlanar(problem);
  const TABLE = !ROADS && (given || (!PLANE && nodeCount(problem) <= TABLE_NODES));
  const onSphere =
    distances.kind === 'points' && distances.metric === 'sphere' && distances.rounding === 'exact';
  return {
    ...time,
    TWO_LOADS: dimensions > 1,
    FOUR_LOADS: dimensions > 2,
    LENGTH_LIMITS: BACKHAULS || vehicleTypes.some(({ maxDistance }) => maxDistance < NO_LIMIT),
    SKILLS: vehicleTypes.some((type) => skills.some((skill) => !type.skills.includes(skill))),
    MIXED_FLEET: vehicleTypes.length > 1,
    TABLE,
    SPHERE: onSphere && !TABLE,
    ROADS,
    NETWORKS: vehicleTypes.some(({ network }) => network),
    PLANE,
    ROUNDED: distances.kind === 'points' && distances.rounding !== 'exact',
    DURATIONS,
    SYMMETRIC: !BACKHAULS && isSymmetric(distances),
    SHORTCUTS: given,
    ...{ BACKHAULS, SHIPMENTS, RELOADS, CARGO },
    RELEASES: anyStop('release'),
    STOP_LIMITS: anyType('maxStops'),
    CARRIERS: hasCarriers(problem),
    PARTS: anyStop('partOf'),
    KEEPING: anyStop('keptBy'),
    EVEN_STOPS: balance?.by === 'stops',
    EVEN_HOURS: balance?.by === 'duration',
    SURVEYED: CARGO || time.HOURS || time.WALKED,
  };
}
