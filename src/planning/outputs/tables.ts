import { capitalised } from '../../problem/messages.ts';
import { type Column, fixed, type Table, tabulate } from '../../render/table.ts';
import { servedBy } from '../comparison.ts';
import { rounded, total } from '../figures.ts';
import type { Plan } from '../plan-fields.ts';
import { pausesOf } from './pauses.ts';

export interface Summary {
  name: string;
  date: string | null;
  vehicles: number;
  served: number;
  unassigned: number;
  distance_km: number;
  hours: number;
  cost: number;
  by_carrier: number;
  wait_hours: number;
  version: number;
  exceptions: number;
}

type Row = Record<string, string | number | null>;

const column = (field: string, title: string, digits?: number): Column<Row> => ({
  field,
  title,
  show: digits === undefined ? undefined : fixed(digits),
});
const FIGURES = [
  column('distance_km', 'Km', 1),
  column('hours', 'Hours', 1),
  column('cost', 'Cost', 2),
];

/** The rules that are broken at a stop, as a cell. */
export const exceptionsAt = ({ exceptions }: Plan, vehicle: string, stop: number): string =>
  exceptions
    .filter((each) => each.vehicle === vehicle && (each.stop ?? 1) === stop)
    .map(({ message }) => message)
    .join('; ');

export function summarise({
  name,
  date,
  routes,
  unassigned,
  distance_km,
  hours,
  cost,
  by_carrier,
  wait_hours,
  version,
  exceptions,
}: Plan): Summary {
  const served = servedBy({ routes }).length;
  return {
    name,
    date,
    vehicles: routes.length,
    served,
    unassigned: unassigned.length,
    distance_km,
    hours,
    cost,
    by_carrier: by_carrier.length,
    wait_hours,
    version,
    exceptions: exceptions.length,
  };
}

/** What evening out the work cost, in a sentence. */
export function balanceNote({ balance, cost }: Plan): string | undefined {
  if (!balance) return undefined;
  const { by, unbalanced_cost: plain } = balance;
  if (plain === null)
    return `The ${by} are balanced. There was no time for a plan without that, to compare.`;
  const extra = rounded(cost - plain);
  if (extra <= 0)
    return `Balancing the ${by} cost nothing: the best plan found without it costs ${plain.toFixed(2)}.`;
  const share = plain > 0 ? ` (${((100 * extra) / plain).toFixed(1)}%)` : '';
  return `Balancing the ${by} cost ${extra.toFixed(2)}${share} more than the ${plain.toFixed(2)} of a plan without it.`;
}

/** A row for each plan. */
export function batchTable(plans: Plan[]): Table {
  const counts = ['vehicles', 'served', 'unassigned'].map((field) =>
    column(field, capitalised(field)),
  );
  return tabulate(
    [
      column('name', 'Plan'),
      ...counts,
      ...FIGURES,
      column('wait_hours', 'Wait (h)', 1),
      column('by_carrier', 'By carrier'),
      ...(plans.some(({ exceptions }) => exceptions.length > 0)
        ? [column('exceptions', 'Exceptions')]
        : []),
    ],
    plans.map((plan) => ({ ...summarise(plan) })),
  );
}

/** A row for each vehicle that drives, one for any carriers, and one for the total. */
export function summaryTable(plan: Plan): Table {
  const { routes, dimensions, by_carrier } = plan;
  const rowOf = (some: Plan['routes']): Row => ({
    stops: total(some, ({ stops }) => stops.length),
    trips: total(some, ({ reloads }) => reloads.length + 1),
    ...Object.fromEntries(
      (['distance_km', 'hours', 'cost', 'wait_minutes'] as const).map((field) => [
        field,
        total(some, (route) => route[field]),
      ]),
    ),
    ...Object.fromEntries(dimensions.map((name) => [name, total(some, ({ load }) => load[name])])),
    // By whichever dimension is the tightest.
    full_percent: Math.round(
      Math.max(
        ...dimensions.map(
          (name) =>
            (100 * total(some, ({ load }) => load[name])) /
              total(some, ({ capacity }) => capacity[name]) || 0,
        ),
      ),
    ),
  });
  const blank = {
    driver: '',
    start: '',
    exceptions: null,
    end: '',
    ...Object.fromEntries(Object.keys(rowOf([])).map((field) => [field, null])),
  };
  return tabulate<Row>(
    [
      ...['vehicle', 'stops', 'start', 'end'].map((field) => column(field, capitalised(field))),
      ...FIGURES,
      ...dimensions.map((name) => column(name, name === 'demand' ? 'Load' : capitalised(name))),
      column('full_percent', 'Full (%)'),
      column('wait_minutes', 'Wait (min)'),
      ...(routes.some(({ reloads }) => reloads.length > 0) ? [column('trips', 'Trips')] : []),
      ...(routes.some(({ driver }) => driver) ? [column('driver', 'Driver')] : []),
      ...(plan.exceptions.length > 0 ? [column('exceptions', 'Exceptions')] : []),
    ],
    [
      ...routes.map((route) => ({
        vehicle: route.vehicle,
        driver: route.driver,
        start: route.start,
        end: route.end,
        exceptions: plan.exceptions.filter(({ vehicle }) => vehicle === route.vehicle).length,
        ...rowOf([route]),
      })),
      ...(by_carrier.length > 0
        ? [{ ...blank, vehicle: 'By carrier', cost: total(by_carrier, ({ cost }) => cost) }]
        : []),
      { ...blank, vehicle: 'Total', ...rowOf(routes), cost: plan.cost },
    ],
  );
}

/** A rule that a whole route breaks stands beside its first stop. */
export function stopsTable(plan: Plan): Table {
  const { routes, dimensions } = plan;
  const fields = 'vehicle stop id name address lat lon arrival departure window distance_km'.split(
    ' ',
  );
  const rows = routes.flatMap(({ vehicle, stops }) =>
    stops.map(({ delivers, on_board, collects, ...stop }, at) => ({
      ...stop,
      ...delivers,
      ...Object.fromEntries(dimensions.map((name) => [`${name}_on_board`, on_board[name]])),
      ...Object.fromEntries(dimensions.map((name) => [`collect_${name}`, collects[name]])),
      vehicle,
      stop: at + 1,
      exceptions: exceptionsAt(plan, vehicle, at + 1),
    })),
  );
  const all = [
    ...fields,
    ...dimensions,
    ...dimensions.map((name) => `${name}_on_board`),
    'action',
    'trip',
    'wait_minutes',
    ...dimensions.map((name) => `collect_${name}`),
    ...['city', 'postcode', 'phone', 'notes'],
    ...(plan.exceptions.length > 0 ? ['exceptions'] : []),
  ];
  return tabulate<Row>(
    all.map((field) => column(field, field)),
    rows,
  );
}

export function unassignedTable({ unassigned }: Plan): Table {
  return tabulate<Row>(
    ['id', 'name', 'reason'].map((field) => column(field, capitalised(field))),
    unassigned.map((order) => ({ ...order })),
  );
}

export function carrierTable({ by_carrier }: Plan): Table {
  return tabulate<Row>(
    [column('id', 'Id'), column('cost', 'Cost', 2)],
    by_carrier.map((order) => ({ ...order })),
  );
}

/** A row for each break and reload, in the order of each route's day. */
export function pausesTable({ routes }: Plan): Table {
  const rows = routes.flatMap((route) =>
    pausesOf(route).map(({ before, ...pause }) => ({
      vehicle: route.vehicle,
      ...pause,
      before_stop: before + 1,
    })),
  );
  return tabulate<Row>(
    ['vehicle', 'kind', 'start', 'minutes', 'before_stop'].map((field) => column(field, field)),
    rows,
  );
}

export function exceptionsTable({ exceptions }: Pick<Plan, 'exceptions'>): Table {
  return tabulate<Row>(
    ['vehicle', 'order', 'stop', 'rule', 'by', 'unit', 'message'].map((field) =>
      column(field, capitalised(field)),
    ),
    exceptions.map((exception) => ({ ...exception })),
  );
}

/** That the plan is no longer the solver's, in a sentence. */
export function versionNote({ version, off_road }: Plan): string | undefined {
  if (version === 1) return undefined;
  const idle = off_road.length > 0 ? ` Off the road: ${off_road.join(', ')}.` : '';
  return `This is version ${version} of the plan, as edited.${idle}`;
}
