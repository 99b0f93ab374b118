// Cuts a solution into regions of whole routes, differently each time.
import { customersOf } from '../../problem/constraints.ts';
import { coordinatesOf } from '../../problem/coordinates.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Random } from '../random.ts';
import { bordersOf } from './borders.ts';
import type { Duty, Region } from './region.ts';
import { regroup } from './regroup.ts';
import * as tuning from './tuning.ts';

/** A route, by the middle of its customers as seen from the first depot. */
interface Placed {
  duty: Duty;
  x: number;
  y: number;
  size: number;
}

const sizeOf = (routes: Placed[]): number => routes.reduce((sum, { size }) => sum + size, 0);

/** Orders the routes round the depot, or along a line through two of them, which tends to be their long axis. */
function sorted(routes: Placed[], random: Random): Placed[] {
  const pick = (): Placed => routes[random.below(routes.length)];
  const sum = (of: (route: Placed) => number): number =>
    routes.reduce((total, route) => total + of(route), 0);
  const [a, b] = [pick(), pick()];
  const [middleX, middleY] = [sum(({ x }) => x), sum(({ y }) => y)];
  const key =
    random.fraction() < tuning.RADIAL_CHANCE || a === b
      ? ({ x, y }: Placed): number =>
          Math.atan2(middleX * y - middleY * x, middleX * x + middleY * y)
      : ({ x, y }: Placed): number => x * (a.x - b.x) + y * (a.y - b.y);
  const byType = Number(random.fraction() < tuning.BY_TYPE_CHANCE);
  return routes.toSorted(
    (one, other) => byType * (one.duty[0] - other.duty[0]) || key(one) - key(other),
  );
}

/** Into `count` groups with about as many customers each. */
function bisect(routes: Placed[], count: number, random: Random): Placed[][] {
  if (count === 1) return [routes];
  // Always halving would put the first cut through the middle in every round.
  const before = 1 + Math.floor(((count - 1) * (random.fraction() + random.fraction())) / 2);
  const line = sorted(routes, random);
  const wanted = (sizeOf(routes) * before) / count;
  let at = before;
  for (let size = sizeOf(line.slice(0, at)); at < line.length - (count - before); at++) {
    if (size + line[at].size / 2 > wanted) break;
    size += line[at].size;
  }
  return [
    ...bisect(line.slice(0, at), before, random),
    ...bisect(line.slice(at), count - before, random),
  ];
}

/** The orders that no route serves. A shipment's stops, and an order's parts, come together. */
function absentOrders({ customers, constraints }: Problem, duties: Duty[]): number[][] {
  const served = new Set(duties.flatMap(([, stops]) => stops));
  const orders = new Map<number, number[]>();
  for (let node = 1; node <= customers; node++) {
    const { depot, partOf, shipment } = constraints?.stops[node - 1] ?? {};
    if (depot || served.has(node)) continue;
    const key = partOf === undefined ? (shipment?.pickup ?? node) : -1 - partOf;
    orders.set(key, [...(orders.get(key) ?? []), node]);
  }
  return [...orders.values()];
}

/** For each type of vehicle, whether it has the skills for an order. */
function ableTypes({ constraints }: Problem, order: number[]): boolean[] {
  if (!constraints) return [true];
  const needed = order.flatMap((node) => constraints.stops[node - 1].skills);
  return constraints.vehicleTypes.map(({ skills }) =>
    needed.every((skill) => skills.includes(skill)),
  );
}

/** Deals the vehicles that no route uses, one to each region in turn. */
function dealSpare(
  { constraints, customers, vehicles }: Problem,
  regions: Region[],
  random: Random,
): void {
  const duties = regions.flatMap(({ routes }) => routes);
  const spare = constraints?.vehicleTypes.map(({ count }) => count) ?? [customers];
  for (const [type] of duties) spare[type]--;
  for (const region of regions) region.spare = spare.map(() => 0);
  let allowed = Math.min(vehicles ?? Infinity, customers) - duties.length;
  const [firstType, firstRegion] = [random.below(spare.length), random.below(regions.length)];
  const types = spare.map((_, at) => (firstType + at) % spare.length);
  // Types take turns too, as a limit on the whole fleet may not reach to them all.
  for (let turn = firstRegion; allowed > 0 && spare.some((left) => left > 0); turn++) {
    for (const type of types.filter((kind) => spare[kind] > 0).slice(0, allowed)) {
      regions[(turn + type) % regions.length].spare[type]++;
      spare[type]--;
      allowed--;
    }
  }
}

/** Into at most so many regions, and at least one. A plain problem's cut joins what the regions `before` parted. */
export function cut(
  problem: Problem,
  given: Duty[],
  most: number,
  random: Random,
  before: Region[] = [],
): Region[] {
  // A first solution that was made in a hurry may have more routes than the fleet has vehicles.
  const duties = given.slice(0, problem.vehicles ?? Infinity);
  const { x, y } = coordinatesOf(problem);
  const placed = duties.map((duty): Placed => {
    const stops = customersOf(duty[1]);
    const middle = (of: Float64Array): number =>
      stops.reduce((sum, node) => sum + of[node], 0) / stops.length - of[0];
    return { duty, x: middle(x), y: middle(y), size: stops.length };
  });
  const fitting = Math.min(
    duties.length / tuning.FEWEST_ROUTES,
    problem.customers /
      (problem.constraints ? tuning.RULES_FEWEST_CUSTOMERS : tuning.FEWEST_CUSTOMERS),
  );
  const rough = bisect(placed, Math.max(1, Math.min(most, Math.floor(fitting))), random);
  const inOrder = rough.flat().map(({ duty }) => duty);
  // Under rules, regrouping gains nothing, and it would undo the cuts by type.
  const groups = problem.constraints
    ? rough
    : regroup(rough, bordersOf(problem, inOrder, before), random);
  const regions = groups.map(
    (group): Region => ({ routes: group.map(({ duty }) => duty), absent: [], spare: [] }),
  );
  dealSpare(problem, regions, random);
  for (const order of absentOrders(problem, duties)) {
    const able = ableTypes(problem, order);
    const [east, north] = [x[order[0]] - x[0], y[order[0]] - y[0]];
    const apart = groups.map((group, at) => {
      const distances = group.map(
        ({ duty: [type], x, y }) =>
          (able[type] ? 1 : tuning.SKILL_WEIGHT) * Math.hypot(x - east, y - north),
      );
      const spare = regions[at].spare.some((count, type) => count > 0 && able[type]);
      // Blurred, as the nearest route may lack the room or the time that the order needs.
      return (
        (1 + random.fraction()) * Math.min(...distances) * (spare ? 1 / tuning.SKILL_WEIGHT : 1)
      );
    });
    regions[apart.indexOf(Math.min(...apart))].absent.push(...order);
  }
  return regions;
}
