// An edit touches a route or two, so its answer may leave out the others.
import type { Board } from './board-fields.ts';

/** The board with only these vehicles and their routes. Its totals are still those of the whole plan. */
export function onlyVehicles(board: Board, indices: number[]): Board {
  const vehicles = indices.map((index) => board.vehicles[index]);
  const routes = board.plan.routes.filter((route) =>
    vehicles.some(({ vehicle }) => vehicle === route.vehicle),
  );
  return { ...board, vehicles, plan: { ...board.plan, routes } };
}

/** The whole board again, from such a part and the version that was edited. */
export function withOtherVehicles(part: Board, edited: Board): Board {
  const isChanged = (name: string): boolean =>
    part.vehicles.some(({ vehicle }) => vehicle === name);
  const vehicles = edited.vehicles.map(
    (old) => part.vehicles.find(({ vehicle }) => vehicle === old.vehicle) ?? old,
  );
  const routes = vehicles.flatMap(({ vehicle }) =>
    (isChanged(vehicle) ? part : edited).plan.routes.filter((route) => route.vehicle === vehicle),
  );
  return { ...part, vehicles, plan: { ...part.plan, routes } };
}
