import type { Routes } from '../problem/problem.ts';
import { ordersApart, routeTotals, savingOf } from './comparison.ts';
import { describeRoute } from './describe-route.ts';
import { drivenRoutes, onceEach } from './driven-route.ts';
import { partlyDriven, routeExceptions } from './exceptions/find-exceptions.ts';
import { rounded, total } from './figures.ts';
import type { Solved } from './manifest.ts';
import { ordersAmong } from './order-stops.ts';
import { changesSince } from './plan-changes.ts';
import type { Plan } from './plan-fields.ts';
import { NO_ROOM } from './reasons.ts';
import { ESTIMATE, USE_MAP } from './roads/roads.ts';

/** Plans of one day thus share their parts, so copy one before it is handed to a program. */
const [describeOnce, exceptionsOnce] = [onceEach(describeRoute), onceEach(routeExceptions)];

function describeRoutes(solved: Solved, unbalancedCost?: number): Plan {
  const { manifest, routes: solution, shapes, edited } = solved;
  const { name, date, distances, dimensions, balance, warnings = [] } = manifest;
  const estimated = distances.startsWith(ESTIMATE);
  const driven = drivenRoutes(solved);
  const routes = driven.map((route) => ({
    ...describeOnce(solved, route),
    ...(shapes && { legs: shapes[route.index] }),
  }));
  const served = new Set(solution.flat());
  const leftOut = ordersAmong(manifest.orders.filter((_, index) => !served.has(index + 1)));
  const undriven = [
    ...manifest.unservable,
    ...leftOut.map((order) => ({ order, reason: edited?.reasons.get(order.id) ?? NO_ROOM })),
  ];
  const carried = undriven.flatMap(({ order: { id, carrierCost: cost } }) =>
    cost === undefined ? [] : { id, cost },
  );
  // Its problem lacks the orders that only a carrier could take.
  const carriedAnyway = total(manifest.unservable, ({ order }) => order.carrierCost ?? 0);
  return {
    name,
    date,
    // Release 1.0 stored the words alone.
    distances: estimated ? `${distances}; ${USE_MAP}` : distances,
    estimated,
    dimensions,
    cost: total([...routes, ...carried], ({ cost }) => cost),
    distance_km: total(routes, ({ distance_km }) => distance_km),
    hours: total(routes, ({ hours }) => hours),
    wait_hours: rounded(total(routes, ({ wait_minutes }) => wait_minutes) / 60),
    routes,
    by_carrier: carried,
    unassigned: [
      ...(manifest.badRows ?? []),
      ...undriven.flatMap(({ order, reason }) =>
        order.carrierCost === undefined ? { ...order, reason } : [],
      ),
    ].map(({ id, name: customer, lat, lon, reason }) => ({
      id,
      name: customer,
      lat: lat ?? NaN,
      lon: lon ?? NaN,
      reason,
    })),
    balance: balance
      ? {
          by: balance,
          unbalanced_cost:
            unbalancedCost === undefined ? null : rounded(unbalancedCost + carriedAnyway, 3),
        }
      : null,
    warnings,
    addresses: manifest.addresses ?? [],
    version: edited?.version ?? 1,
    exceptions: [
      ...driven.flatMap((route) => exceptionsOnce(solved, route)),
      ...partlyDriven(solved),
    ],
    off_road: edited?.offRoad ?? [],
    changes: null,
    own_routes: null,
  };
}

/**
 * Routes in the planner's own words, with the rules that they break. Each order is on the routes,
 * with a carrier, or among the unassigned. `unbalancedCost` is that of the same day without its
 * balance, and `freshRoutes` are those of the same day planned from nothing.
 */
export function describePlan(solved: Solved, unbalancedCost?: number, freshRoutes?: Routes): Plan {
  const plan = describeRoutes(solved, unbalancedCost);
  const { manifest, problem } = solved;
  const { earlier, ownRoutes } = manifest;
  if (earlier) {
    const fresh = freshRoutes && describeRoutes({ manifest, problem, routes: freshRoutes });
    plan.changes = changesSince(earlier, plan, manifest, fresh);
  }
  if (ownRoutes) {
    const apart = ordersApart(
      plan,
      ownRoutes.routes.flatMap(({ orders }) => orders),
    );
    const saving = savingOf(ownRoutes.totals, routeTotals(plan), apart);
    plan.own_routes = { ...ownRoutes, ...apart, saving };
  }
  return plan;
}
