import { csv, planOf } from './plans.ts';

export const HOSTILE =
  '</script><!--<img src=x onerror=alert(1)><a href="javascript:alert(1)">x</a>';
const LONG_NAME = 'Vereinigte Großbäckereien und Konditoreien Müller-Lüdenscheidt GmbH & Co. KG';

const place = (at) => ({
  lat: (52.03 + ((at * 37) % 61) / 1500).toFixed(5),
  lon: (5.03 + ((at * 23) % 59) / 900).toFixed(5),
});

const plain = Array.from({ length: 53 }, (_, at) => ({
  id: `A-${at + 100}`,
  name: at % 9 === 0 ? LONG_NAME : `Shop ${at}`,
  address: `${at + 1} Canal Street`,
  city: 'Utrecht',
  phone: at % 3 === 0 ? '+31 (0)30 123 4567' : '',
  notes: at % 8 === 0 ? 'Ring twice and use the side gate; the dog is friendly but loud' : '',
  window: at % 10 === 0 ? '7-12; 13-19' : '',
  weight: 20,
  volume: 0.1,
}));
const special = [
  { id: 'hostile', name: HOSTILE, notes: HOSTILE, phone: 'javascript:alert(1)', weight: 5 },
  { id: 'W'.repeat(60), name: 'W'.repeat(90), notes: 'w'.repeat(200), phone: HOSTILE, weight: 5 },
  { id: 'return', type: 'pickup', weight: 30, phone: '030 1234567; 06 12345678' },
  { id: 'shipment', weight: 40, pickup_lat: 52.05, pickup_lon: 5.02, pickup_address: 'The mill' },
  { id: 'bulk', name: 'Builder', weight: 1300, splittable: 'yes', collect_weight: 13 },
];
const others = [
  { id: 'other-order', name: 'Other Name', address: 'Other Road', phone: '0209999999' },
  { id: 'other-too-big', name: 'Other Giant', weight: 9000 },
];

/** The van has 60 stops and every kind of goods and pause. The bike has one stop, far away. */
export function longDay(columns = {}) {
  const orders = [
    ...[...plain, ...special].map((order, at) => ({ ...order, ...place(at), vehicle: 'van' })),
    ...others.map((order) => ({
      weight: 1,
      ...order,
      lat: 51.87654,
      lon: 4.91234,
      vehicle: 'bike',
    })),
  ].map((order) => ({ volume: 0, service_minutes: 4, ...order, ...columns }));
  const depot = { volume: 9, depot: 'Yard', depot_lat: 52, depot_lon: 5, shift_start: '07:00' };
  const van = {
    ...{ id: 'van', weight: 1000, reload_minutes: 20, max_trips: 4 },
    ...{ break_minutes: 30, break_start: '11:30', break_end: '13:30' },
    ...{ end_lat: 52.02, end_lon: 5.1, end_address: 'Home' },
  };
  const quoted = (row) =>
    Object.fromEntries(
      Object.entries(row).map(([key, cell]) => [key, `"${`${cell}`.replaceAll('"', '""')}"`]),
    );
  return planOf(
    csv(orders.map(quoted)),
    csv([van, { id: 'bike', weight: 50 }].map((vehicle) => ({ ...vehicle, ...depot }))),
    { iterations: 300 },
  );
}
