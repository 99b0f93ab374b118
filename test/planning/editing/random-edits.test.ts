import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit } from '../../../src/planning/editing/apply-edit.ts';
import { asSolved, solvedAs } from '../../../src/planning/editing/dispatch.ts';
import { Draft } from '../../../src/planning/editing/draft.ts';
import { verifyVersion } from '../../../src/planning/editing/verify-version.ts';
import { describePlan } from '../../../src/planning/plan.ts';
import { customersOf, typeOfRoute } from '../../../src/problem/constraints.ts';
import { InputError } from '../../../src/problem/input-error.ts';
import { legsOf } from '../../../src/problem/legs.ts';
import { timetableFrom } from '../../../src/problem/timetable.ts';
import { leftOut } from '../../../src/problem/verify.ts';
import { verifyVehicleRoute } from '../../../src/problem/verify-route.ts';
import { minutesOf } from '../../../src/render/map/drawing.ts';
import { Random } from '../../../src/solvers/random.ts';
import { runTrial } from '../../../src/solvers/run-trial.ts';
import { seeds } from '../../support/days.ts';
import { randomSheets } from '../../support/editing.ts';
import { batchOf } from '../../support/plans.ts';
import { solve } from '../../support/solve.ts';

function randomEdit({ manifest }, { routes }, random, versions) {
  const any = (items) => items[random.below(items.length)];
  const index = random.below(routes.length);
  const [vehicle, stops] = [manifest.vehicles[index].id, customersOf(routes[index]).length];
  const { id: order, action = 'delivery', parts = 1 } = any(manifest.orders);
  const move = { type: 'move', order, action, part: 1 + random.below(parts), vehicle };
  return any([
    ...Array(6).fill({ ...move, position: 1 + random.below(stops + 1) }),
    move,
    { type: 'unassign', order, hold: random.below(2) === 0 },
    { type: any(['reload', 'reload', 'no-reload']), vehicle, before: 2 + random.below(stops) },
    { type: any(['off-road', 'on-road', 'unlock']), vehicle },
    { type: 'lock', vehicle, stops: any([undefined, 1, 2, 3]) },
    { type: 'optimise', iterations: 60, keepDrivers: random.below(3) === 0 },
    { type: any(['restore', 'reapply']), version: 1 + random.below(versions) },
  ]);
}

/** The route's rules, with each of these exceptions allowed by its amount and `slack` more. */
function allowing({ problem, manifest }, index, route, exceptions, slack) {
  const stops = structuredClone(problem.constraints.stops);
  const type = structuredClone(
    problem.constraints.vehicleTypes[typeOfRoute(problem.constraints, index)],
  );
  for (const { rule, by, unit, stop } of exceptions) {
    const node = customersOf(route)[stop - 1];
    const limit = {
      shift: 'shiftEnd',
      hours: 'maxDuration',
      distance: 'maxDistance',
      stops: 'maxStops',
    }[rule];
    if (limit) type[limit] += by + slack;
    else if (rule === 'trips') type.reload.trips += by + slack;
    else if (rule === 'capacity') type.capacity[manifest.dimensions.indexOf(unit)] += by + slack;
    else if (by === null) type.skills.push(...(slack > 0 ? stops[node - 1].skills : []));
    else {
      const closes =
        rule === 'window' ? manifest.orders[node - 1].windowEnd : stops[node - 1].closes;
      stops[node - 1].closes = closes + by + slack;
      if (stops[node - 1].windows) stops[node - 1].windows.at(-1)[1] = stops[node - 1].closes;
    }
  }
  return [{ ...problem, constraints: { ...problem.constraints, stops } }, type];
}

function expectVerified(day, dispatch, met) {
  const { problem, manifest } = day;
  const plan = describePlan(solvedAs(day, dispatch, 2));
  let cost = 0;
  for (const shown of plan.routes) {
    const index = manifest.vehicles.findIndex(({ id }) => id === shown.vehicle);
    const route = dispatch.routes[index];
    const own = plan.exceptions.filter(({ vehicle }) => vehicle === shown.vehicle);
    for (const { rule } of own) met.add(rule);
    expect(shown.stops.map(({ id }) => id)).toEqual(
      customersOf(route).map((node) => manifest.orders[node - 1].id),
    );
    const [allowed, type] = allowing(day, index, route, own, 1e-4);
    const verdict = verifyVehicleRoute(allowed, type, route);
    expect(verdict.faults, JSON.stringify(own)).toEqual([]);
    expect(shown.cost).toBeCloseTo(verdict.cost, 2);
    cost += verdict.cost;
    if (own.length > 0)
      expect(
        verifyVehicleRoute(...allowing(day, index, route, own, -0.01), route).faults,
      ).not.toEqual([]);
    const path = [type.start, ...route.map((node) => node || type.start), type.end ?? []].flat();
    const km = path
      .slice(1)
      .reduce((sum, to, at) => sum + legsOf(problem, type).distance(path[at], to), 0);
    expect(shown.distance_km).toBeCloseTo(km, 2);
    // The start is shown to the minute, so the verifier's times may be that much sooner.
    const { visits } = timetableFrom(
      allowed,
      { ...type, maxDuration: undefined },
      route,
      minutesOf(shown.start),
    );
    if (!type.break && !type.drivingBreak)
      for (const [at, { begins }] of visits.filter((_, entry) => route[entry]).entries())
        expect(Math.abs(minutesOf(shown.stops[at].arrival) - begins)).toBeLessThan(1.001);
  }
  for (const { carrierCost = 0 } of leftOut(problem, dispatch.routes)) cost += carrierCost;
  for (const { order } of manifest.unservable) cost += order.carrierCost ?? 0;
  expect(plan.cost).toBeCloseTo(cost, 1);
  expect(verifyVersion(day, dispatch.routes)).toEqual({
    cost: expect.closeTo(cost, 2),
    exceptions: plan.exceptions,
  });
  const listed = [...plan.unassigned, ...plan.by_carrier].map(({ id }) => id);
  const driven = new Set(plan.routes.flatMap(({ stops }) => stops.map(({ id }) => id)));
  const all = new Set(
    [...manifest.orders, ...manifest.unservable.map(({ order }) => order)].map(({ id }) => id),
  );
  expect([...listed, ...driven].sort()).toEqual([...all].sort());
  return plan;
}

function expectLocksKept(before, after) {
  for (const [vehicle, lock] of before.locks.entries()) {
    const [had, has] = [before, after].map(({ routes }) => customersOf(routes[vehicle]));
    if (lock === 'route') expect(has).toEqual(had);
    else expect(has.slice(0, lock)).toEqual(had.slice(0, lock));
    if (before.offRoad.includes(vehicle)) expect(had).toEqual(expect.arrayContaining(has));
  }
}

test('after any edits, the verifier agrees with every figure and every exception', async () => {
  const met = new Set();
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const random = new Random(seed);
      const [day] = (await batchOf(...randomSheets(random))).plans;
      const { routes } = await solve('ruin-recreate', day.problem, { iterations: 100 });
      const versions = [{ dispatch: asSolved(day.manifest, routes), parent: null, changes: [] }];
      let exceptions = [];
      for (let step = 0; step < 25; step++) {
        const { dispatch } = versions.at(-1);
        const draft = new Draft(day, dispatch);
        const edit = randomEdit(day, dispatch, random, versions.length);
        try {
          await applyEdit(draft, edit, {
            solve: runTrial,
            recall: (number) => versions[number - 1],
          });
          verifyVersion(day, draft.routes);
        } catch (error) {
          if (error instanceof InputError) continue;
          throw error;
        }
        met.add(edit.type);
        const plan = expectVerified(day, draft.dispatch, met);
        if (!['restore', 'reapply'].includes(edit.type)) expectLocksKept(dispatch, draft.dispatch);
        if (edit.type === 'optimise') {
          expect(plan.exceptions).toEqual(exceptions);
          expect(draft.dispatch.held).toEqual(dispatch.held);
        }
        exceptions = plan.exceptions;
        versions.push({ dispatch: draft.dispatch, parent: versions.length, changes: [] });
      }
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 25), endOnFailure: true },
  );
  const rules = 'window margin capacity skill depot vehicle shift hours distance stops trips';
  const edits = 'move unassign reload no-reload off-road lock optimise restore reapply';
  expect([...met]).toEqual(expect.arrayContaining(`${rules} ${edits}`.split(' ')));
});
