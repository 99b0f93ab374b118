// Rewrites examples/planning.
import { writeFileSync } from 'node:fs';
import { madeUpFleet, madeUpOrders } from '../bench/made-up-orders.ts';

const town = { name: 'Central', lat: 52.09, lon: 5.12 };
writeFileSync(
  new URL('../examples/planning/orders.csv', import.meta.url),
  madeUpOrders(town, 200, 1),
);
writeFileSync(new URL('../examples/planning/fleet.csv', import.meta.url), madeUpFleet([town], 200));
