// Turns the rows that name an order into its parts: one, unless the planner has split it.
import { quote } from '../../formats/number.ts';
import { groupedBy } from '../places.ts';
import type { Findings } from '../sheets/findings.ts';
import type { Order } from '../sheets/order.ts';
import type { MatchedRow } from './match-rows.ts';

/** One row; or a shipment's pickup and delivery, which are one row if the sheet has only one. */
export type Part = MatchedRow[];

function shipmentParts(rows: MatchedRow[], findings: Findings): Part[] {
  if (rows.length === 1 && !rows[0].action) return [[rows[0], rows[0]]];
  const ends = { pickup: [] as MatchedRow[], delivery: [] as MatchedRow[] };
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

function plainParts(rows: MatchedRow[], findings: Findings): Part[] {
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
export function partsByOrder(stops: MatchedRow[], findings: Findings): Map<Order, Part[]> {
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
