// Turns the rows that name an order into its parts: one, unless the planner has split it.
import { quote } from '../../formats/number.ts';
import { tidy } from '../../problem/problem.ts';
import type { Day } from '../day.ts';
import { total } from '../figures.ts';
import { groupedBy } from '../places.ts';
import type { Findings } from '../sheets/findings.ts';
import type { Order } from '../sheets/order.ts';
import type { OwnStop } from './match-rows.ts';

/** One row; or a shipment's pickup and delivery, which are one row if the sheet has only one. */
export type Part = OwnStop[];

function shipmentParts(rows: OwnStop[], findings: Findings): Part[] {
  if (rows.length === 1 && !rows[0].action) return [[rows[0], rows[0]]];
  const ends = { pickup: [] as OwnStop[], delivery: [] as OwnStop[] };
  for (const row of rows)
    ends[row.action ?? (ends.pickup.length > ends.delivery.length ? 'delivery' : 'pickup')].push(
      row,
    );
  const pairs = Math.min(ends.pickup.length, ends.delivery.length);
  for (const [action, other] of [
    ['pickup', 'delivery'],
    ['delivery', 'pickup'],
  ] as const)
    for (const { line, order } of ends[action].slice(pairs))
      findings.fault(
        line,
        `this ${action} of the shipment ${quote(order.id)} has no ${other}; list it once for each`,
      );
  return ends.pickup.slice(0, pairs).map((pickup, at) => [pickup, ends.delivery[at]]);
}

function plainParts(rows: OwnStop[], findings: Findings): Part[] {
  return rows.flatMap((row): Part[] => {
    const { id, action = 'delivery' } = row.order;
    if ((row.action ?? action) === action) return [[row]];
    findings.fault(
      row.line,
      `the order ${quote(id)} is a ${action}, and not a ${row.action}; correct one of the sheets`,
    );
    return [];
  });
}

/** A row too many is a fault among the findings, and is left out. */
export function partsByOrder(stops: OwnStop[], findings: Findings): Map<Order, Part[]> {
  const all = new Map<Order, Part[]>();
  for (const rows of groupedBy(stops, ({ order }) => order).values()) {
    const [{ order }] = rows;
    const parts = (order.pickup ? shipmentParts : plainParts)(rows, findings);
    if (!order.splittable) {
      parts.sort(([a], [b]) => a.line - b.line);
      for (const [{ line }] of parts.splice(1))
        findings.fault(
          line,
          `line ${parts[0][0].line} also lists ${quote(order.id)}; remove one, or mark the order as splittable`,
        );
    }
    if (parts.length > 0) all.set(order, parts);
  }
  return all;
}

const scaled = (amounts: Record<string, number>, share: number): Record<string, number> =>
  Object.fromEntries(Object.entries(amounts).map(([name, all]) => [name, tidy(share * all)]));

/**
 * The goods of each part. The sheet does not say how a split order was shared, so each part gets
 * a share by the room on its trip, which overloads none if that can be helped.
 */
export function shareGoods(parts: Map<Order, Part[]>, { loads }: Day): Map<Order, Order[]> {
  const goods = new Map<Order, Order[]>();
  const aboard: { row: OwnStop; load: Order['load'] }[] = [];
  const take = (order: Order, shares: Order[]): void => {
    goods.set(order, shares);
    if (order.action || order.pickup) return;
    for (const [at, [row]] of (parts.get(order) ?? []).entries())
      aboard.push({ row, load: shares[at].load });
  };
  const roomFor = ({ vehicle, trip, order }: OwnStop): number => {
    // Where reloads are still to be inferred, the part may have a trip to itself.
    const alone = trip === undefined && vehicle.reload;
    const others = aboard.filter(
      ({ row }) => !alone && row.vehicle === vehicle && row.trip === trip,
    );
    const fits = loads.map(([name, limit]) => {
      const free = vehicle.capacity[limit] - total(others, ({ load }) => load[name]);
      const needed = Math.max(order.load[name], order.collect?.[name] ?? 0);
      return needed > 0 ? Math.max(0, free) / needed : 1;
    });
    return Math.min(1, ...fits);
  };
  for (const [order, { length }] of parts) if (length === 1) take(order, [order]);
  for (const [order, own] of parts) {
    if (own.length === 1) continue;
    const rooms = own.map(([row]) => roomFor(row));
    const room = rooms.reduce((a, b) => a + b);
    const shares = rooms.map((each) => (room > 0 ? each / room : 1 / own.length));
    take(
      order,
      shares.map((share) => ({
        ...order,
        load: scaled(order.load, share),
        collect: order.collect && scaled(order.collect, share),
      })),
    );
  }
  return goods;
}
