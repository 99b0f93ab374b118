// The planner's own routes beside the plan, in sentences and tables.
import { plural } from '../../problem/messages.ts';
import { fixed, type Table } from '../../render/table.ts';
import { routeTotals, servedBy } from '../comparison.ts';
import { total } from '../figures.ts';
import type { OwnRoutes, Plan, PlanException } from '../plan-fields.ts';
import {
  amountOf,
  differences,
  LEAST_SAVING,
  servedOnlyBy,
  someOrders,
} from './comparison-words.ts';

function verdict({ saving, totals, only_plan, only_these }: OwnRoutes): string {
  if (!saving)
    return totals || only_plan.length + only_these.length > 0
      ? 'Your routes and this plan serve different orders, so there is no like-for-like saving.'
      : 'One of your routes has a leg with no road, so they have no cost to compare.';
  if (Math.abs(saving.cost) < LEAST_SAVING)
    return 'For the same orders, this plan costs the same as your routes.';
  return saving.cost > 0
    ? `For the same orders, this plan saves ${amountOf(saving)} on your routes, with ${differences(saving)}.`
    : `For the same orders, this plan costs ${amountOf(saving)} more than your routes, with ${differences(saving)}.`;
}

/** Empty if the plan was given no routes. The first sentence is the verdict. */
export function ownRoutesNotes(plan: Plan): string[] {
  const own = plan.own_routes;
  if (!own) return [];
  const carried = own.by_carrier.map(({ id }) => id);
  return [
    verdict(own),
    ...servedOnlyBy('Your routes serve', own, plan),
    own.only_plan.length > 0 &&
      `This plan serves ${someOrders(own.only_plan)} that ${own.file} does not list.`,
    carried.length > 0 &&
      `Your routes' cost includes a carrier for ${someOrders(carried)} that they do not serve.`,
    own.exceptions.length > 0
      ? `Your routes break ${plural(own.exceptions.length, 'rule')}.`
      : 'Your routes break no rule.',
    ...own.assumptions,
  ].filter((note) => note !== false);
}

const FIGURES: Table['columns'] = [
  { field: 'served', title: 'Orders served' },
  { field: 'distance_km', title: 'Km', show: fixed(1) },
  { field: 'hours', title: 'Hours', show: fixed(1) },
  { field: 'cost', title: 'Cost', show: fixed(2) },
  { field: 'broken_rules', title: 'Broken rules' },
];

type Figures = Pick<OwnRoutes['routes'][number], 'distance_km' | 'hours' | 'cost'>;

const cellsOf = (figures: Figures | null): (number | null)[] =>
  figures ? [figures.distance_km, figures.hours, figures.cost] : [null, null, null];

/** A row for each of the two, and one for the saving if there is one. */
export function comparisonTable(plan: Plan): Table {
  const columns = [
    { field: 'routes', title: 'Routes' },
    { field: 'vehicles', title: 'Vehicles' },
    ...FIGURES,
  ];
  if (!plan.own_routes) return { columns, rows: [] };
  const { routes, totals, exceptions, saving } = plan.own_routes;
  const served = new Set(routes.flatMap(({ orders }) => orders)).size;
  const planned = routeTotals(plan);
  const rows = [
    ['Your routes', routes.length, served, ...cellsOf(totals), exceptions.length],
    ['This plan', planned.vehicles, planned.served, ...cellsOf(planned), plan.exceptions.length],
    ...(saving ? [['Saving', saving.vehicles, null, ...cellsOf(saving), null]] : []),
  ];
  return { columns, rows };
}

const brokenBy = (vehicle: string, exceptions: PlanException[]): string[] =>
  exceptions.filter((each) => each.vehicle === vehicle).map(({ message }) => message);

/** A row for each of the planner's vehicles. */
export function ownRoutesTable({ own_routes: own }: Plan): Table {
  return {
    columns: [
      { field: 'vehicle', title: 'Vehicle' },
      { field: 'trips', title: 'Trips' },
      ...FIGURES,
    ],
    rows:
      own?.routes.map((route) => [
        ...[route.vehicle, route.trips, new Set(route.orders).size, ...cellsOf(route)],
        brokenBy(route.vehicle, own.exceptions).length,
      ]) ?? [],
  };
}

/** The whole comparison as one table, for a CSV file: the totals, and then each side's vehicles. */
export function fullComparisonTable(plan: Plan): Table {
  const { columns, rows: totals } = comparisonTable(plan);
  const [side, ...figures] = columns;
  const all = [
    side,
    { field: 'vehicle', title: 'Vehicle' },
    ...figures,
    { field: 'notes', title: 'Notes' },
  ];
  const own = plan.own_routes;
  if (!own) return { columns: all, rows: [] };
  const rowsOf = (
    name: string,
    routes: (Figures & { vehicle: string; orders: string[] })[],
    { exceptions, by_carrier }: Pick<Plan, 'exceptions' | 'by_carrier'>,
  ): Table['rows'] => [
    ...routes.map(({ vehicle, orders, ...route }) => {
      const broken = brokenBy(vehicle, exceptions);
      return [
        name,
        vehicle,
        1,
        new Set(orders).size,
        ...cellsOf(route),
        broken.length,
        broken.join('; '),
      ];
    }),
    ...(by_carrier.length > 0
      ? [
          [
            name,
            'By carrier',
            null,
            null,
            null,
            null,
            total(by_carrier, ({ cost }) => cost),
            null,
            '',
          ],
        ]
      : []),
  ];
  const planned = plan.routes.map((route) => ({ ...route, orders: servedBy({ routes: [route] }) }));
  const notes = ownRoutesNotes(plan).join(' ');
  return {
    columns: all,
    rows: [
      ...totals.map(([name, ...cells], at) => [name, 'Total', ...cells, at === 0 ? notes : '']),
      ...rowsOf('Your routes', own.routes, own),
      ...rowsOf('This plan', planned, plan),
    ],
  };
}
