// Makes the planner's routes a solution of the whole day, so that they are described as any plan is.
import { RELOAD, typeOfRoute } from '../../problem/constraints.ts';
import { buildProblem } from '../build-problem.ts';
import type { Day } from '../day.ts';
import { type Manifest, type Solved, withOwnVehicles } from '../manifest.ts';
import { stopsOf } from '../order-stops.ts';
import { groupedBy, orderPlace } from '../places.ts';
import { listed } from '../sheets/findings.ts';
import type { Order } from '../sheets/order.ts';
import { inferReloads } from './infer-reloads.ts';
import type { MatchedRow } from './match-rows.ts';
import type { Part } from './own-parts.ts';
import { shareGoods } from './share-goods.ts';

/** With no margin, and with the orders that no vehicle could serve within the rules. */
export async function layOutRoutes(
  rows: MatchedRow[],
  listedParts: Map<Order, Part[]>,
  given: Day,
  { name, date, distances, dimensions, map }: Manifest,
): Promise<{ solved: Solved; assumptions: string[] }> {
  const isOffRoads = (order: Order): boolean =>
    stopsOf([order]).some((stop) => given.roads.fault?.(orderPlace(stop)));
  const offRoads = [...listedParts.keys()].filter(isOffRoads);
  const parts = new Map([...listedParts].filter(([order]) => !offRoads.includes(order)));
  const used = new Set([...withOwnVehicles(given).vehicles, ...rows.map(({ vehicle }) => vehicle)]);
  const day = { ...given, vehicles: [...used], margin: undefined, balance: undefined };
  const goods = await shareGoods(rows, parts, day);
  const orders = day.orders.flatMap((order) => stopsOf(goods.get(order) ?? [order]));
  const { problem, vehicles } = buildProblem(day, orders);

  const nodes = new Map<MatchedRow, number[]>();
  let node = 1;
  for (const order of day.orders) {
    const own = parts.get(order)?.flat();
    if (!own) node += stopsOf([order]).length;
    for (const row of own ?? []) nodes.set(row, [...(nodes.get(row) ?? []), node++]);
  }
  const driven = groupedBy(
    rows.filter((row) => nodes.has(row)),
    ({ vehicle }) => vehicle,
  );
  const reloading: string[] = [];
  const routes = vehicles.map((vehicle, index) => {
    const own = driven.get(vehicle) ?? [];
    const route = own.flatMap((row, at) => [
      ...(at > 0 && (row.trip ?? 1) !== (own[at - 1].trip ?? 1) ? [RELOAD] : []),
      ...(nodes.get(row) ?? []),
    ]);
    if (own.some(({ trip }) => trip !== undefined)) return route;
    const { constraints } = problem;
    const type = constraints.vehicleTypes[typeOfRoute(constraints, index)];
    const reloaded = inferReloads(constraints, type, route);
    if (reloaded.length > route.length) reloading.push(vehicle.id);
    return reloaded;
  });

  const whose = (test: (own: Part[]) => boolean): string[] =>
    [...parts].flatMap(([{ id }, own]) => (test(own) ? id : []));
  const assumed: [string, string[]][] = [
    [
      'The sheet gives no trips, so these vehicles reload when the next stop would overload them',
      reloading,
    ],
    [
      'These shipments are listed once, and are delivered straight after their pickup',
      whose(([[a, b]]) => a === b),
    ],
    [
      'These split orders are shared so as to overload your vehicles least',
      whose(({ length }) => length > 1),
    ],
    ['These orders have no road, and are left out of your routes', offRoads.map(({ id }) => id)],
  ];
  const manifest = { name, date, distances, dimensions, map, orders, vehicles, unservable: [] };
  return {
    solved: { manifest, problem, routes },
    assumptions: assumed.flatMap(([text, ids]) =>
      ids.length > 0 ? `${text}: ${listed(ids)}.` : [],
    ),
  };
}
