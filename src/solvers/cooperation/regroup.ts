// Graph partitioning by annealing (Johnson et al. 1989), from groups that are already fair.

import { sum } from '../../problem/sum.ts';
import type { Random } from '../random.ts';
import type { Borders } from './borders.ts';
import { BALANCE_WEIGHT, REGROUPING_HEAT, REGROUPING_SWEEPS, SIZE_RANGE } from './tuning.ts';

/**
 * Moves routes between groups, so that little border lies between the groups and their sizes stay
 * near each other. `borders` counts the routes in the order of the groups. No group ends empty.
 */
export function regroup<Route extends { size: number }>(
  groups: Route[][],
  borders: Borders[],
  random: Random,
): Route[][] {
  const routes = groups.flat();
  const groupOf = groups.flatMap((group, index) => group.map(() => index));
  const sizes = groups.map((group) => sum(group.map(({ size }) => size)));
  const beside = borders.map((border) => [...border.keys()]);
  const weights = borders.map((border) => [...border.values()]);
  const meanBorder = sum(weights.map(sum)) / routes.length;
  const meanSize = sum(sizes) / groups.length;
  const imbalancePrice =
    (BALANCE_WEIGHT * meanBorder * routes.length * groups.length) / sum(sizes) ** 2;
  for (let left = REGROUPING_SWEEPS - 1; left >= 0; left--) {
    const temperature = (REGROUPING_HEAT * meanBorder * left) / REGROUPING_SWEEPS;
    routes.forEach(({ size }, route) => {
      const [from, others] = [groupOf[route], beside[route]];
      if (others.length === 0 || sizes[from] - size < meanSize / SIZE_RANGE) return;
      const to = groupOf[others[random.below(others.length)]];
      if (to === from || sizes[to] + size > SIZE_RANGE * meanSize) return;
      let added = imbalancePrice * size * (sizes[to] + size - sizes[from]);
      others.forEach((other, at) => {
        if (groupOf[other] === from) added += weights[route][at];
        if (groupOf[other] === to) added -= weights[route][at];
      });
      if (added >= -temperature * Math.log(1 - random.fraction())) return;
      groupOf[route] = to;
      sizes[from] -= size;
      sizes[to] += size;
    });
  }
  const regrouped = groups.map((): Route[] => []);
  for (const [at, route] of routes.entries()) regrouped[groupOf[at]].push(route);
  return regrouped;
}
