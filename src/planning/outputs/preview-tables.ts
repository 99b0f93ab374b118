import { capitalised, plural } from '../../problem/messages.ts';
import type { Table } from '../../render/table.ts';
import type { DayTotals } from '../preview.ts';
import type { SheetReading } from '../sheets/reading.ts';

const LONGEST_VALUE = 24;

export const showValues = (values: string[]): string =>
  values
    .map((value) =>
      value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE - 1)}…` : value,
    )
    .join(' · ');

export const readingTable = ({ columns }: SheetReading): Table => ({
  columns: [
    { title: 'Header', field: 'header' },
    { title: 'Read as', field: 'read_as' },
    { title: 'Unit', field: 'unit' },
    { title: 'First values', field: 'first_values' },
  ],
  rows: columns.map(({ header, read_as, unit, first_values }) => [
    header,
    read_as ?? '(not used)',
    unit,
    showValues(first_values),
  ]),
});

export function totalsTable({ loads, service_hours, shift_hours }: DayTotals): Table {
  const row = (what: string, orders: number, fleet: number | null): Table['rows'][number] => [
    what,
    orders,
    fleet,
    fleet ? Math.round((100 * orders) / fleet) : null,
  ];
  return {
    columns: [
      { title: 'Total', field: 'total' },
      { title: 'Orders', field: 'orders' },
      { title: 'Fleet', field: 'fleet' },
      { title: 'Used (%)', field: 'percent' },
    ],
    rows: [
      ...loads.map(({ dimension, unit, orders, fleet }) =>
        row(
          `${dimension === 'demand' ? 'Load' : capitalised(dimension)}${unit && ` (${unit})`}`,
          orders,
          fleet,
        ),
      ),
      row('Hours at stops, and on shift', service_hours, shift_hours),
    ],
  };
}

export function totalsNote({ orders, vehicles, unservable, own_routes: own }: DayTotals): string {
  const routed = own
    ? ` Your own routes serve ${plural(own.served, 'order')} with ${plural(own.vehicles, 'vehicle')}.`
    : '';
  const left = unservable > 0 ? `, of which ${unservable} cannot be served,` : '';
  return `${plural(orders, 'order')}${left} and ${plural(vehicles, 'vehicle')}. The fleet's loads are for one trip each.${routed}`;
}
