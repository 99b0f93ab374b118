// Which routes run beside each other, and so could trade customers if they shared a region.
import { customersOf } from '../../problem/constraints.ts';
import type { Problem } from '../../problem/problem.ts';
import { nearestOnMap } from '../construction/neighbours.ts';
import type { Duty, Region } from './region.ts';
import { BORDER_NEIGHBOURS, PARTED_WEIGHT } from './tuning.ts';

/** For one route, the weight of its border with each other that it has one with. */
export type Borders = Map<number, number>;

/** Every round of a team asks for the same lists. */
const nearest = new WeakMap<Problem, number[][]>();

/** For each node, the index of the group that has it; -1 if none has. */
function groupOf({ customers }: Problem, groups: Duty[][]): Int32Array {
  const indices = new Int32Array(customers + 1).fill(-1);
  groups.forEach((duties, index) => {
    for (const [, stops] of duties) for (const node of customersOf(stops)) indices[node] = index;
  });
  return indices;
}

/** A border counts the pairs of near customers across it. A pair that `before` kept apart weighs more. */
export function bordersOf(problem: Problem, duties: Duty[], before: Region[]): Borders[] {
  const near = nearest.get(problem) ?? nearestOnMap(problem, BORDER_NEIGHBOURS);
  nearest.set(problem, near);
  const routeOf = groupOf(
    problem,
    duties.map((duty) => [duty]),
  );
  const regionOf = groupOf(
    problem,
    before.map(({ routes }) => routes),
  );
  const borders = duties.map((): Borders => new Map());
  for (let node = 1; node <= problem.customers; node++) {
    for (const other of near[node]) {
      const [a, b] = [routeOf[node], routeOf[other]];
      if (a === b || a < 0 || b < 0) continue;
      const weight =
        (borders[a].get(b) ?? 0) + (regionOf[node] === regionOf[other] ? 1 : PARTED_WEIGHT);
      borders[a].set(b, weight);
      borders[b].set(a, weight);
    }
  }
  return borders;
}
