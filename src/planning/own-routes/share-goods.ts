// The sheet does not say how a split order was shared. A poor guess would blame the planner for an
// overload, so a linear program finds the shares that overload the vehicles least.
import { tidy } from '../../problem/problem.ts';
import { loadHighs } from '../../solvers/combining/set-partitioning.ts';
import type { Day } from '../day.ts';
import { groupedBy } from '../places.ts';
import type { Order } from '../sheets/order.ts';
import type { MatchedRow } from './match-rows.ts';
import type { Part } from './own-parts.ts';

/** Where a reload can still be inferred, an overload is no fault, and weighs only this much. */
const WEIGHT_OF_A_RELOAD = 1e-3;

/** Stops that are driven with no reload between them, and what an overload among them weighs. */
interface Trip {
  rows: MatchedRow[];
  weight: number;
}

/** One row of the program: the sum of its columns, each times its factor, lies within the bounds. */
interface Limit {
  terms: [column: number, factor: number][];
  least: number;
  most: number;
}

function tripsAmong(rows: MatchedRow[], partOf: Map<MatchedRow, Part>): Trip[] {
  return [...groupedBy(rows, ({ vehicle }) => vehicle)].flatMap(([{ reload }, route]): Trip[] => {
    if (!reload || route.some(({ trip }) => trip !== undefined))
      return [...groupedBy(route, ({ trip = 1 }) => trip).values()].map((rows) => ({
        rows,
        weight: 1,
      }));
    const alone = [...groupedBy(route, (row) => partOf.get(row)).values()];
    return [
      { rows: route, weight: WEIGHT_OF_A_RELOAD },
      ...alone.map((rows) => ({ rows, weight: 1 })),
    ];
  });
}

/** What the whole of the part's order would put on board, once so many of the trip's stops are done. */
function aboard(
  [first, last = first]: Part,
  trip: MatchedRow[],
  done: number,
): Order['load'] | undefined {
  const { load, collect, action, pickup } = first.order;
  const [from, to] = [first, last].map((row) => trip.indexOf(row));
  // A shipment on one row is on board for a moment, which counts as just after that row.
  const delivered = to < from ? Infinity : Math.max(to, from + 1);
  if (pickup) return from >= 0 && from < done && done <= delivered ? load : undefined;
  if (action) return from < done ? load : undefined;
  return from < done ? collect : load;
}

async function cheapest(costs: number[], limits: Limit[]): Promise<ArrayLike<number>> {
  const [numCols, numRows] = [costs.length, limits.length];
  const starts = [0];
  for (const { terms } of limits) starts.push(starts[starts.length - 1] + terms.length);
  const [indices, values] = [0, 1].map((at) =>
    limits.flatMap(({ terms }) => terms.map((term) => term[at])),
  );
  return (await loadHighs()).withModel(
    {
      ...{ numCols, numRows, colCost: costs },
      colLower: costs.map(() => 0),
      colUpper: costs.map(() => Infinity),
      rowLower: limits.map(({ least }) => least),
      rowUpper: limits.map(({ most }) => most),
      matrix: { format: 'csr', numCols, numRows, starts, indices, values },
    },
    (program) => {
      program.options.set({ output_flag: false });
      program.run();
      return program.getSolution().colValue;
    },
  );
}

const scaled = (amounts: Order['load'], share: number): Order['load'] =>
  Object.fromEntries(Object.entries(amounts).map(([name, all]) => [name, tidy(share * all)]));

/** The goods of each part of each split order. `rows` are in driving order. */
export async function shareGoods(
  rows: MatchedRow[],
  parts: Map<Order, Part[]>,
  { loads }: Day,
): Promise<Map<Order, Order[]>> {
  const split = [...parts].filter(([, own]) => own.length > 1);
  if (split.length === 0) return new Map();
  // A column for each part's share, and then one for each trip's overload in each dimension.
  const columns = new Map(split.flatMap(([, own]) => own).map((part, at) => [part, at]));
  const costs = [...columns].map(() => 0);
  const limits = split.map(
    ([, own]): Limit => ({
      terms: own.map((part) => [Number(columns.get(part)), 1]),
      least: 1,
      most: 1,
    }),
  );
  const partOf = new Map(
    [...parts.values()].flat().flatMap((part) => part.map((row) => [row, part] as const)),
  );
  for (const { rows: trip, weight } of tripsAmong(rows, partOf)) {
    const carried = [...new Set(trip.map((row) => partOf.get(row)))].filter(
      (part) => part !== undefined,
    );
    if (!carried.some((part) => columns.has(part))) continue;
    for (const [name, limit] of loads) {
      const capacity = trip[0].vehicle.capacity[limit];
      const overload = costs.push(weight / (capacity || 1)) - 1;
      for (let done = 0; done <= trip.length; done++) {
        const row: Limit = { terms: [], least: -Infinity, most: capacity };
        for (const part of carried) {
          const [amount, column] = [aboard(part, trip, done)?.[name] ?? 0, columns.get(part)];
          if (column === undefined) row.most -= amount;
          else if (amount > 0) row.terms.push([column, amount]);
        }
        limits.push({ ...row, terms: [...row.terms, [overload, -1]] });
      }
    }
  }
  const shares = await cheapest(costs, limits);
  const goodsOf = (order: Order, part: Part): Order => {
    const share = Math.max(0, shares[Number(columns.get(part))]);
    const { load, collect } = order;
    return { ...order, load: scaled(load, share), collect: collect && scaled(collect, share) };
  };
  return new Map(split.map(([order, own]) => [order, own.map((part) => goodsOf(order, part))]));
}
