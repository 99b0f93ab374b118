import { asSolved, solvedAs } from '../../src/planning/editing/dispatch.ts';
import { describePlan } from '../../src/planning/plan.ts';
import { batchOf, csv } from './plans.ts';

const clock = (minutes) => `${Math.floor(minutes / 60)}:${`${minutes % 60}`.padStart(2, '0')}`;

/** A small day in which any of a fleet's rules may hold: its orders, its fleet and its options. */
export function randomSheets(random, count = 14) {
  const between = (least, most) => least + random.below(most - least + 1);
  const maybe = (oneIn, fields) => (random.below(oneIn) === 0 ? fields : {});
  const near = (degrees) => (degrees + between(-150, 150) / 1000).toFixed(3);
  const orders = Array.from({ length: count }, (_, at) => {
    const opens = between(480, 800);
    const kind = [
      { type: 'pickup' },
      { collect_demand: between(1, 9) },
      { pickup_lat: near(52), pickup_lon: near(5) },
      { demand: 70, splittable: 'yes' },
      { available_from: clock(between(450, 515)) },
    ][random.below(16)];
    return {
      ...{ id: `o${at + 1}`, lat: near(52), lon: near(5), demand: between(1, 12) },
      service_minutes: between(5, 30),
      ...maybe(2, { window_start: clock(opens), window_end: clock(opens + between(40, 120)) }),
      ...maybe(8, { window2_start: '16:00', window2_end: '17:00' }),
      ...maybe(8, { skills: 'cold' }),
      ...maybe(10, { vehicle: 'v1' }),
      ...maybe(10, { depot: 'north' }),
      ...maybe(10, { carrier_cost: between(5, 60) }),
      ...kind,
    };
  });
  const fleet = [1, 2, 3].map((number) => ({
    ...{ id: `v${number}`, count: between(1, 2), capacity: between(30, 55) },
    ...(number === 3 ? { depot: 'south', depot_lat: 51.9 } : { depot: 'north', depot_lat: 52.1 }),
    ...{ depot_lon: 5, shift_start: '7:30', shift_end: clock(between(840, 1080)) },
    skills: number === 2 ? 'cold' : '',
    fixed_cost: between(0, 40),
    ...maybe(2, { cost_per_hour: between(10, 30) }),
    ...maybe(4, { overtime_after_hours: 4, overtime_cost_per_hour: 20 }),
    ...maybe(3, { max_hours: between(4, 8) }),
    ...maybe(3, { max_stops: between(4, 7) }),
    ...maybe(3, { max_km: between(70, 150) }),
    ...maybe(2, { reload_minutes: 20, max_trips: 2 }),
    ...maybe(4, { end_lat: near(52), end_lon: near(5) }),
    ...maybe(2, { break_minutes: 30, break_start: '11:30', break_end: '13:30' }),
    ...maybe(4, { break_minutes: 30, break_after_driving_hours: 1.5 }),
  }));
  return [csv(orders), csv(fleet), maybe(3, { margin: 20 })];
}

/** Orders 1 to 10 lie along a road that leads east from the depot, and vans a to d drive no further than they must. */
export const roadSheets = (orders = {}, van = {}) => [
  csv(
    Array.from({ length: 10 }, (_, at) => ({
      ...{ id: at + 1, lat: 52, lon: 5.01 + at / 100, demand: 10, service_minutes: 10 },
      ...orders[at + 1],
    })),
  ),
  csv(
    [...'abcd'].map((id) => ({
      ...{ id, capacity: 50, depot_lat: 52, depot_lon: 5, shift_start: '8:00' },
      ...{ returns: 'no', reload_minutes: 15, ...van },
    })),
  ),
];

/** That day with routes such as "a: 1 2 R 3 | b: 4", where R is a reload and p4 a shipment's pickup. */
export async function drawnUp(text, orders, van) {
  const [day] = (await batchOf(...roadSheets(orders, van))).plans;
  const { manifest } = day;
  const given = Object.fromEntries(text.split(' | ').map((route) => route.split(': ')));
  const nodeOf = (name) =>
    1 + manifest.orders.findIndex(({ id, action }) => (action ? `p${id}` : id) === name);
  const routes = manifest.vehicles.map(({ id }) => given[id]?.split(' ').map(nodeOf) ?? []);
  const dispatch = asSolved(manifest, routes);
  return { day, dispatch, plan: describePlan(solvedAs(day, dispatch, 1)) };
}

export function written({ day: { manifest }, routes }) {
  const nameOf = (node) => {
    const { id = 'R', action } = manifest.orders[node - 1] ?? {};
    return action ? `p${id}` : id;
  };
  return routes
    .flatMap((route, at) =>
      route.length > 0 ? `${manifest.vehicles[at].id}: ${route.map(nameOf).join(' ')}` : [],
    )
    .join(' | ');
}
